# faltung::kernels is faltung::faltung with the kernels, planners and engines compiled once, instead of in every file
# that uses them. It is built only if something links it, and by the compiler of the project that does.
#
# Its parts are those of <faltung/compile_kernels.hpp>. Each is a file of its own, so that they compile in parallel and
# a program links only those that it needs.
add_library(faltung_kernels STATIC EXCLUDE_FROM_ALL)
foreach(faltung_part IN ITEMS fft_kernels array_kernels convolution_kernels
                              fft_engines array_engines convolution_engines stream_engines)
    set(faltung_source ${CMAKE_CURRENT_BINARY_DIR}/faltung_kernels/${faltung_part}.cpp)
    file(CONFIGURE OUTPUT ${faltung_source} CONTENT "#include <faltung/detail/precompiled/${faltung_part}.hpp>\n")
    target_sources(faltung_kernels PRIVATE ${faltung_source})
endforeach()
add_library(faltung::kernels ALIAS faltung_kernels)
target_link_libraries(faltung_kernels PUBLIC faltung::faltung)
target_compile_definitions(faltung_kernels PUBLIC FALTUNG_SEPARATE_KERNELS FALTUNG_STATIC_KERNELS)
set_target_properties(faltung_kernels PROPERTIES POSITION_INDEPENDENT_CODE ON)

# Optimised in debug builds too, where the kernels would otherwise be many times slower.
target_compile_options(faltung_kernels PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O2>)
if(TARGET faltung_warnings)
    target_link_libraries(faltung_kernels PRIVATE faltung_warnings)
endif()
