// The one source file of faltung::kernels.
#include <faltung/compile_kernels.hpp>
