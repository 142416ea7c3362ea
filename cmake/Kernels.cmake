# faltung::kernels is faltung::faltung with the kernels compiled once, instead of in every file that uses them.
# It is built only if something links it, and by the compiler of the project that does.
add_library(faltung_kernels STATIC EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/kernels.cpp)
add_library(faltung::kernels ALIAS faltung_kernels)
target_link_libraries(faltung_kernels PUBLIC faltung::faltung)
target_compile_definitions(faltung_kernels PUBLIC FALTUNG_SEPARATE_KERNELS FALTUNG_STATIC_KERNELS)
set_target_properties(faltung_kernels PROPERTIES POSITION_INDEPENDENT_CODE ON)

# Optimised in debug builds too, where the kernels would otherwise be many times slower.
target_compile_options(faltung_kernels PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O2>)
if(TARGET faltung_warnings)
    target_link_libraries(faltung_kernels PRIVATE faltung_warnings)
endif()
