# `./dev matrix` builds these programs itself. This target is never built: it gives clang-tidy their flags.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(faltung_matrix_sources OBJECT EXCLUDE_FROM_ALL ${sources})
target_link_libraries(faltung_matrix_sources PRIVATE faltung::kernels)
