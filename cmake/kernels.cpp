// The one source file of faltung::kernels.
#if __has_include(<faltung/compile_kernels.hpp>)
#include <faltung/compile_kernels.hpp>
#endif
