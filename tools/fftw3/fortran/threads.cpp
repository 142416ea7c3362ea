// The Fortran 77 subroutines about threads. The main library and its shared twins each have a copy.
#include "subroutine.hpp"

SUBROUTINE(init_threads, int& success) { success = FFTW(init_threads)(); }
SUBROUTINE(plan_with_nthreads, Integer threads) { FFTW(plan_with_nthreads)(threads); }
SUBROUTINE(planner_nthreads, int& threads) { threads = FFTW(planner_nthreads)(); }
SUBROUTINE(cleanup_threads, void) { FFTW(cleanup_threads)(); }
