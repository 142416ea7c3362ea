// All of the shared _threads and _omp libraries. Programs look there for these names, which the main library has too.
// It exports nothing else to call, so each is found in it by name.
#include "precision.hpp"

#include <dlfcn.h>

namespace {

/// Gives 0 and does nothing if the main library is not faltung's.
template <class Result, class... Arguments>
Result pass_on(const char* name, Arguments... arguments) {
    void* library = dlopen("libfftw3" FALTUNG_FFTW_SUFFIX ".so.3", RTLD_LAZY | RTLD_NOLOAD);
    if (library == nullptr) return Result();
    const auto call = reinterpret_cast<Result (*)(Arguments...)>(dlsym(library, name));
    dlclose(library); // this library keeps it loaded
    return call != nullptr ? call(arguments...) : Result();
}

} // namespace

#define NAME(name) "fftw" FALTUNG_FFTW_SUFFIX "_" #name

int FFTW(init_threads)() { return pass_on<int>(NAME(init_threads)); }
void FFTW(plan_with_nthreads)(int threads) { pass_on<void>(NAME(plan_with_nthreads), threads); }
int FFTW(planner_nthreads)() { return pass_on<int>(NAME(planner_nthreads)); }
void FFTW(make_planner_thread_safe)() { pass_on<void>(NAME(make_planner_thread_safe)); }
void FFTW(threads_set_callback)(ParallelLoop loop, void* data) {
    pass_on<void>(NAME(threads_set_callback), loop, data);
}
void FFTW(cleanup_threads)() { pass_on<void>(NAME(cleanup_threads)); }
