#pragma once

#include <faltung/mpi.hpp>

namespace distributed {

/// While it lives, small arrays take the paths of large ones: many panels, filters in pieces, and messages that are
/// too long for an int to count.
struct SmallMessages {
    explicit SmallMessages(bool is_wanted = true) {
        if (is_wanted)
            faltung::detail::message_sizes = {.panel = 600, .least_message = 1, .small_halo = 1, .most_counted = 50};
    }
    SmallMessages(const SmallMessages&) = delete;
    SmallMessages& operator=(const SmallMessages&) = delete;
    ~SmallMessages() { faltung::detail::message_sizes = {}; }
};

} // namespace distributed
