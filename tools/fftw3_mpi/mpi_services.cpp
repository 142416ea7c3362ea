// FFTW's MPI calls for wisdom, and about the library.
#include "interface.hpp"

#include <faltung/detail/distributed/agreement.hpp>
#include <faltung/detail/distributed/all_to_all.hpp>

#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>
#include <optional>
#include <vector>

namespace {

/// Collective: each rank sends its wisdom to the peers for which `sends(rank, peer)` holds, and they import it. If
/// memory runs out on any rank, it throws on all before one has changed.
template <class Sends>
void send_wisdom(MPI_Comm comm, Sends sends, bool replaces) {
    using namespace faltung::detail;
    const Ranks ranks("wisdom", comm);
    Agreement agreement("wisdom", ranks);
    std::unique_ptr<char, void (*)(void*)> text(FFTW(export_wisdom_to_string)(), std::free);
    std::vector<Interval> texts; // where that of each rank is received, with its final zero
    std::optional<AllToAll> all_to_all;
    agreement.attempt([&] {
        if (!text) throw std::bad_alloc();
        texts.resize(ranks.count);
        all_to_all.emplace(ranks.count);
    });
    agreement.settle();

    const Interval own{0, std::strlen(text.get()) + 1};
    check_mpi(MPI_Allgather(&own, int{sizeof own}, MPI_BYTE, texts.data(), int{sizeof own}, MPI_BYTE, comm));
    std::size_t size = 0;
    for (std::size_t peer = 0; peer < ranks.count; size = texts[peer++].end())
        texts[peer] = {size, sends(peer, ranks.own) ? texts[peer].count : 0};
    std::vector<char> received;
    agreement.attempt([&] { received.resize(size); });
    agreement.settle();

    all_to_all->run(ranks, text.get(), received.data(),
                    [&](std::size_t peer) { return Messages{sends(ranks.own, peer) ? own : Interval{}, texts[peer]}; });
    if (replaces && size > 0) FFTW(forget_wisdom)();
    for (const Interval& place : texts)
        if (place.count > 0) FFTW(import_wisdom_from_string)(received.data() + place.first);
}

} // namespace

// These have no way to report a failure, and wisdom that stays as it was does no harm.

void FFTW(mpi_gather_wisdom)(MPI_Comm comm) try {
    send_wisdom(comm, [](std::size_t from, std::size_t to) { return from != 0 && to == 0; }, false);
} catch (...) {
    return;
}

void FFTW(mpi_broadcast_wisdom)(MPI_Comm comm) try {
    send_wisdom(comm, [](std::size_t from, std::size_t to) { return from == 0 && to != 0; }, true);
} catch (...) {
    return;
}

/// There is nothing to set up.
void FFTW(mpi_init)() {}
void FFTW(mpi_cleanup)() { FFTW(cleanup)(); }
