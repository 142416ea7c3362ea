# An optimiser can add reads that the source does not have, so this program is built at -O2, like the kernels.
# A sanitizer would change the code that it is meant to check.
if(NOT UNIX OR CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    return()
endif()
file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
faltung_add_test(guards_test ${sources})
set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "-O2;-U_GLIBCXX_ASSERTIONS"
                            SKIP_PRECOMPILE_HEADERS ON)
