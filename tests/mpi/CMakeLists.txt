# The distributed transforms, on local ranks over shared memory and loopback. The settings for that are Open MPI's.
if(MPI_CXX_FOUND AND NOT CMAKE_CROSSCOMPILING)
    execute_process(COMMAND ${MPIEXEC_EXECUTABLE} --version OUTPUT_VARIABLE launcher ERROR_QUIET)
endif()
if(NOT launcher MATCHES "Open ?(MPI|RTE)")
    message(STATUS "faltung: no tests of MPI, since Open MPI (libopenmpi-dev, openmpi-bin) is missing")
    return()
endif()

set(mpiexec ${MPIEXEC_EXECUTABLE} --oversubscribe -n)
set(environment
    OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_osc=sm OMPI_MCA_plm=isolated OMPI_MCA_oob_tcp_if_include=lo
    OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_hwloc_base_binding_policy=none
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1) # as in a container

# add_mpi_test(NAME COMMAND...). Ranks spin while they wait, so another test beside them would slow them many times.
function(add_mpi_test name)
    add_test(NAME mpi.${name} COMMAND ${ARGN})
    set_tests_properties(mpi.${name} PROPERTIES LABELS mpi RUN_SERIAL ON TIMEOUT 300 ENVIRONMENT "${environment}")
endfunction()

function(add_mpi_program name)
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE faltung_test_support MPI::MPI_CXX)
    target_precompile_headers(${name} REUSE_FROM faltung_test_support)
    faltung_compile_together(${name})
endfunction()

add_mpi_program(distributed_test convolve_test.cpp cost_test.cpp failure_test.cpp fft_test.cpp)
add_mpi_test(distributed ${mpiexec} 5 $<TARGET_FILE:distributed_test>)

faltung_add_program(release_1.2_mpi ../release/1.2/mpi.cpp)
target_link_libraries(release_1.2_mpi PRIVATE MPI::MPI_CXX)
target_compile_options(release_1.2_mpi PRIVATE -O0)
add_mpi_test(release.1.2 ${mpiexec} 2 $<TARGET_FILE:release_1.2_mpi>)

if(TARGET mpi_poisson)
    add_mpi_test(poisson ${mpiexec} 3 $<TARGET_FILE:mpi_poisson>)
endif()

if(TARGET faltung::fftw3_mpi)
    add_mpi_program(fftw3_mpi_test fftw3_test.cpp)
    target_link_libraries(fftw3_mpi_test PRIVATE faltung::fftw3_mpi faltung::fftw3f_mpi faltung::fftw3l_mpi)
    add_dependencies(fftw3_mpi_test faltung-fftw3)
    add_mpi_test(fftw3 ${mpiexec} 5 $<TARGET_FILE:fftw3_mpi_test>)
    if(FALTUNG_INSTALL)
        add_mpi_test(installed bash ${CMAKE_CURRENT_SOURCE_DIR}/installed.sh ${PROJECT_BINARY_DIR} ${mpiexec})
    endif()
endif()
