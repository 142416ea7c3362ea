#include "subprocess.hpp"

#include "descriptor.hpp"
#include "interruption.hpp"

#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <cerrno>

namespace cli {
namespace {

using Streams = std::array<Descriptor, 3>;

/// Starts the program in a process group of its own, so that a wrapper script's children can be killed with it.
/// If it cannot be executed, the child writes its `errno` to `failure`.
pid_t start_program(char* const* arguments, const Streams& streams, const Descriptor& failure) {
    const BlockedSignals blocked;
    const pid_t child = ::fork();
    if (child < 0) return child;
    ::setpgid(child, 0); // In both processes, since either may come first.
    if (child > 0) {
        kill_on_signal(child);
        return child;
    }
#ifdef __linux__
    ::prctl(PR_SET_PDEATHSIG, SIGKILL); // For SIGKILL, which has no handler.
#endif
    for (std::size_t i = 0; i < streams.size(); ++i) ::dup2(streams[i].fd(), static_cast<int>(i));
    blocked.restore();
    ::execvp(arguments[0], arguments);
    const int error = errno;
    [[maybe_unused]] const ssize_t written = ::write(failure.fd(), &error, sizeof error);
    ::_exit(127);
}

} // namespace

std::optional<Outcome> run_program(std::vector<std::string> words, const std::string& input) {
    const Streams streams{Descriptor::scratch(), Descriptor::scratch(), Descriptor::scratch()};
    const Descriptor failure = Descriptor::scratch();
    streams[STDIN_FILENO].write(input);
    streams[STDIN_FILENO].seek(0);
    std::vector<char*> arguments(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
    const pid_t child = start_program(arguments.data(), streams, failure);
    if (child < 0) return std::nullopt;
    int status = 0;
    while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    kill_on_signal(0);

    failure.seek(0);
    if (int error = 0; failure.read(&error, sizeof error) > 0) {
        errno = error;
        return std::nullopt;
    }
    const Descriptor& result = streams[status == 0 ? STDOUT_FILENO : STDERR_FILENO];
    Outcome outcome{status == 0, std::string(result.size().value_or(0), 0)};
    result.seek(0);
    result.read(outcome.text.data(), outcome.text.size());
    return outcome;
}

} // namespace cli
