// All of faltung::kernels in one source file, for builds without CMake.
#include <faltung/compile_kernels.hpp>
