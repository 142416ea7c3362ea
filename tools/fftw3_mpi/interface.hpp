// FFTW's MPI interface in the precision that is being compiled. The libraries export what it declares.
#pragma once

#include "../fftw3/precision.hpp"

#include <mpi.h>
#pragma GCC visibility push(default)
#include <fftw3-mpi.h>
#pragma GCC visibility pop

#include <cstddef>

using Size = std::ptrdiff_t;
