// What a signal that ends the program must not leave behind: temporary files and child processes.
#pragma once

#include <sys/types.h>

#include <csignal>

namespace cli {

/// Blocks all signals while it lives, so that none can strike between making a thing and registering it.
class BlockedSignals {
public:
    BlockedSignals();
    BlockedSignals(const BlockedSignals&) = delete;
    BlockedSignals& operator=(const BlockedSignals&) = delete;
    ~BlockedSignals() { restore(); }

    /// For a child process, which never reaches the destructor.
    void restore() const;

private:
    sigset_t before_{};
};

/// Registers a file for removal. `path` must stay valid until `keep_on_signal`.
void remove_on_signal(const char* path);
void keep_on_signal(const char* path);

/// Registers the child, which leads a process group, to be killed with that group; 0 once it has ended.
void kill_on_signal(pid_t child);

} // namespace cli
