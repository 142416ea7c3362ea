// FFTW's calls about threads. They are in the main library, and its twins pass theirs on to it.
#include "plan.hpp"

#include <faltung/detail/core/parallel.hpp>

#include <algorithm>
#include <atomic>

using faltung::detail::Share;

namespace {

constinit std::atomic<int> most_threads = 1;

ParallelLoop program_loop = nullptr;
void* program_data = nullptr;

void* run_share(char* share) {
    reinterpret_cast<Share*>(share)->run();
    return nullptr;
}

void run_in_program(Share* shares, std::size_t count) {
    program_loop(run_share, reinterpret_cast<char*>(shares), sizeof(Share), static_cast<int>(count), program_data);
}

} // namespace

unsigned faltung::fftw3::planner_threads() { return static_cast<unsigned>(most_threads); }

int FFTW(init_threads)() { return 1; }
void FFTW(plan_with_nthreads)(int threads) { most_threads = std::max(threads, 1); }
int FFTW(planner_nthreads)() { return most_threads; }

/// It always is.
void FFTW(make_planner_thread_safe)() {}

void FFTW(threads_set_callback)(ParallelLoop loop, void* data) {
    program_loop = loop;
    program_data = data;
    faltung::detail::run_shares_elsewhere = loop != nullptr ? run_in_program : nullptr;
}

void FFTW(cleanup_threads)() {
    most_threads = 1;
    FFTW(cleanup)();
}
