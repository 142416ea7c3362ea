# Each NAME_bench.cpp is the program bin/NAME_bench, which `./dev bench NAME` runs.
find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
    message(STATUS "faltung: no benchmarks, since Google Benchmark (libbenchmark-dev) is missing")
    return()
endif()

add_library(faltung_bench_support STATIC support/peak.cpp support/peers.cpp support/table.cpp support/timing.cpp)
target_include_directories(faltung_bench_support PUBLIC .)
target_link_libraries(faltung_bench_support PUBLIC benchmark::benchmark faltung::kernels faltung::warnings
                      ${CMAKE_DL_LIBS})
set_source_files_properties(support/peak.cpp PROPERTIES COMPILE_OPTIONS "-O2;-ffp-contract=fast")

foreach(peer fftw zita)
    if(TARGET faltung::${peer})
        string(TOUPPER ${peer} macro)
        target_link_libraries(faltung_bench_support PUBLIC faltung::${peer})
        target_compile_definitions(faltung_bench_support PUBLIC FALTUNG_HAVE_${macro})
    endif()
endforeach()

if(TARGET faltung::fftw)
    include(CheckCXXCompilerFlag)
    check_cxx_compiler_flag(-march=native FALTUNG_HAVE_NATIVE)
    target_sources(faltung_bench_support PRIVATE support/fftw.cpp support/mkl.cpp)
    include(CheckLinkerFlag)
    set(export_to_mkl LINKER:--export-dynamic-symbol=mkl_serv_intel_cpu_true) # support/mkl.cpp says why
    check_linker_flag(CXX ${export_to_mkl} FALTUNG_CAN_EXPORT_TO_MKL)
    target_link_options(faltung_bench_support INTERFACE $<$<BOOL:${FALTUNG_CAN_EXPORT_TO_MKL}>:${export_to_mkl}>)
    set_source_files_properties(support/fftw.cpp PROPERTIES
                                COMPILE_OPTIONS "-O3;$<$<BOOL:${FALTUNG_HAVE_NATIVE}>:-march=native>")
endif()

file(GLOB sources CONFIGURE_DEPENDS *_bench.cpp)
list(FILTER sources EXCLUDE REGEX /mpi_bench.cpp$)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    faltung_add_program(${name} ${source})
    target_link_libraries(${name} PRIVATE faltung_bench_support)
endforeach()

faltung_find_library(fftw_mpi fftw3-mpi.h fftw3_mpi)
if(MPI_CXX_FOUND AND TARGET faltung::fftw_mpi)
    faltung_add_program(mpi_bench mpi_bench.cpp)
    target_link_libraries(mpi_bench PRIVATE faltung::fftw_mpi faltung_bench_support MPI::MPI_CXX)
else()
    message(STATUS "faltung: no MPI benchmark, since MPI or FFTW's library for it (libfftw3-mpi-dev) is missing")
endif()

faltung_add_subfolders()
