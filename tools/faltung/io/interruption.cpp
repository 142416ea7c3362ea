#include "interruption.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>

namespace cli {
namespace {

constexpr std::array fatal_signals{SIGHUP,  SIGINT,  SIGQUIT, SIGABRT, SIGPIPE,  SIGALRM,
                                   SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGVTALRM};

std::array<std::atomic<const char*>, 2> unfinished; // At most a table and a plot.
std::atomic<pid_t> running_child;

void clean_up(int signal) {
    for (const auto& slot : unfinished)
        if (const char* const path = slot.load()) ::unlink(path);
    if (const pid_t child = running_child.load(); child > 0 && ::kill(-child, SIGKILL) == 0)
        ::waitpid(child, nullptr, 0);
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

void handle_fatal_signals() {
    for (const int signal : fatal_signals)
        if (std::signal(signal, clean_up) == SIG_IGN) std::signal(signal, SIG_IGN); // As under nohup.
}

void replace_unfinished(const char* before, const char* after) {
    for (auto& slot : unfinished)
        if (slot.load() == before) return slot.store(after);
}

} // namespace

BlockedSignals::BlockedSignals() {
    sigset_t all;
    sigfillset(&all);
    ::sigprocmask(SIG_BLOCK, &all, &before_);
}

void BlockedSignals::restore() const { ::sigprocmask(SIG_SETMASK, &before_, nullptr); }

void remove_on_signal(const char* path) {
    handle_fatal_signals();
    replace_unfinished(nullptr, path);
}

void keep_on_signal(const char* path) { replace_unfinished(path, nullptr); }

void kill_on_signal(pid_t child) {
    if (child != 0) handle_fatal_signals();
    running_child = child;
}

} // namespace cli
