// The one way in which samples travel: each rank sends each other rank a run of bytes, of any length.
#pragma once

#include "communicator.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The indices [first, first + count).
struct Interval {
    std::size_t first = 0, count = 0;

    [[nodiscard]] std::size_t end() const { return first + count; }

    /// The indices that `other` has too, counted from `first`.
    [[nodiscard]] Interval shared_with(Interval other) const {
        const std::size_t start = std::max(first, other.first);
        const std::size_t stop = std::min(end(), other.end());
        return start < stop ? Interval{start - first, stop - start} : Interval{};
    }

    [[nodiscard]] Interval times(std::size_t factor) const { return {first * factor, count * factor}; }
};

/// What a rank sends to one peer, and where it receives from that peer.
struct Messages {
    Interval sent, received;
};

class AllToAll {
public:
    explicit AllToAll(std::size_t ranks) : sent_(ranks), received_(ranks) {}

    /// Collective, and allocates nothing. `messages_of(peer)` is called for each rank in turn, and counts in `T`.
    template <class T, class MessagesOf>
    void run(const Ranks& ranks, const T* from, T* to, MessagesOf messages_of) {
        for (std::size_t peer = 0; peer < ranks.count; ++peer) {
            const Messages messages = messages_of(peer);
            sent_.set(peer, messages.sent.times(sizeof(T)));
            received_.set(peer, messages.received.times(sizeof(T)));
        }
        const int code =
            MPI_Alltoallw(from, sent_.counts.data(), sent_.offsets.data(), sent_.types.data(), to,
                          received_.counts.data(), received_.offsets.data(), received_.types.data(), ranks.comm);
        sent_.free_types();
        received_.free_types();
        check_mpi(code);
    }

private:
    struct Table {
        explicit Table(std::size_t ranks) : counts(ranks), offsets(ranks), types(ranks, MPI_BYTE) {}

        void set(std::size_t peer, Interval bytes) {
            const bool fits = bytes.end() <= message_sizes.most_counted;
            offsets[peer] = fits ? static_cast<int>(bytes.first) : 0;
            counts[peer] = fits || bytes.count == 0 ? static_cast<int>(bytes.count) : 1;
            types[peer] = fits || bytes.count == 0 ? MPI_BYTE : type_of(bytes);
        }

        void free_types() {
            for (MPI_Datatype& type : types)
                if (type != MPI_BYTE) MPI_Type_free(&type);
        }

        std::vector<int> counts, offsets;
        std::vector<MPI_Datatype> types;
    };

    /// A datatype's offsets are as wide as addresses. This one is some large pieces, and then the remaining bytes.
    static MPI_Datatype type_of(Interval bytes) {
        const std::size_t piece = message_sizes.most_counted / 2;
        const std::size_t rest = bytes.count % piece;
        const std::array counts{static_cast<int>(bytes.count / piece), static_cast<int>(rest)};
        const std::array offsets{static_cast<MPI_Aint>(bytes.first), static_cast<MPI_Aint>(bytes.end() - rest)};
        std::array<MPI_Datatype, 2> types{MPI_BYTE, MPI_BYTE};
        MPI_Datatype whole = MPI_BYTE;
        check_mpi(MPI_Type_contiguous(static_cast<int>(piece), MPI_BYTE, types.data()));
        check_mpi(MPI_Type_create_struct(2, counts.data(), offsets.data(), types.data(), &whole));
        check_mpi(MPI_Type_commit(&whole));
        check_mpi(MPI_Type_free(types.data()));
        return whole;
    }

    Table sent_, received_;
};

FALTUNG_END_NAMESPACE
