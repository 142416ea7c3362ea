// The ranks of an MPI communicator, and the sizes of their messages.
#pragma once

#include "../base/error.hpp"

#include <mpi.h>

#include <array>
#include <climits>
#include <cstddef>
#include <stdexcept>

FALTUNG_BEGIN_DETAIL

/// Sizes in bytes. Only tests change them, on all ranks alike, so that small arrays take the paths of large ones.
struct MessageSizes {
    /// A panel stays in the second-level cache. Smaller ones take more rounds, and shorter runs of each row.
    std::size_t panel = 768 << 10;
    /// Among many ranks a panel grows until its messages have this size. Smaller ones mostly wait for the network.
    std::size_t least_message = 32 << 10;
    /// A halo up to this size is fetched at once, however small the parts are.
    std::size_t small_halo = 1 << 20;
    /// MPI counts in int. A message that ends past this is described by a datatype.
    std::size_t most_counted = INT_MAX;
};
inline constinit MessageSizes message_sizes;

/// MPI aborts on an error, unless the program has told the communicator to return it.
inline void check_mpi(int code) {
    if (code == MPI_SUCCESS) return;
    std::array<char, MPI_MAX_ERROR_STRING> reason{};
    int length = 0;
    MPI_Error_string(code, reason.data(), &length);
    fail<std::runtime_error>("mpi", {reason.data()});
}

inline bool mpi_is_running() {
    int started = 0;
    int finished = 0;
    MPI_Initialized(&started);
    MPI_Finalized(&finished);
    return started != 0 && finished == 0;
}

/// A communicator that belongs to someone else.
struct Ranks {
    /// Communicates nothing. Fails if the communicator cannot be used.
    Ranks(const char* function, MPI_Comm given) : comm(given) {
        if (!mpi_is_running()) fail(function, {"it must be called between MPI_Init and MPI_Finalize"});
        if (comm == MPI_COMM_NULL) fail(function, {"the communicator is MPI_COMM_NULL"});
        int value = 0;
        check_mpi(MPI_Comm_test_inter(comm, &value));
        if (value != 0) fail(function, {"the communicator joins two groups, but must have one"});
        check_mpi(MPI_Comm_rank(comm, &value));
        own = static_cast<std::size_t>(value);
        check_mpi(MPI_Comm_size(comm, &value));
        count = static_cast<std::size_t>(value);
    }

    MPI_Comm comm;
    std::size_t own = 0, count = 1;
};

/// A plan's duplicate of the caller's communicator, which the caller may then free.
class OwnRanks : public Ranks {
public:
    explicit OwnRanks(const Ranks& given) : Ranks(given) {}
    OwnRanks(const OwnRanks&) = delete;
    OwnRanks& operator=(const OwnRanks&) = delete;

    /// A plan in main() usually outlives MPI_Finalize, which has freed the duplicate.
    ~OwnRanks() {
        if (is_duplicate_ && mpi_is_running()) MPI_Comm_free(&comm);
    }

    /// Collective, and so apart from the constructor, which not every rank may reach.
    void duplicate() {
        check_mpi(MPI_Comm_dup(comm, &comm));
        is_duplicate_ = true;
    }

private:
    bool is_duplicate_ = false;
};

FALTUNG_END_NAMESPACE
