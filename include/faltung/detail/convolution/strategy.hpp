// Checks the options of a convolution, and chooses what they leave open.
#pragma once

#include "../../options.hpp"
#include "../base/checks.hpp"
#include "cost_model.hpp"
#include "problem.hpp"

#include <array>
#include <cstddef>
#include <limits>

FALTUNG_BEGIN_DETAIL

struct Strategy {
    Method method = Method::automatic;
    std::size_t block = 0;                            // samples in a transform; 0 for the direct sum
    double cost = std::numeric_limits<double>::max(); // nanoseconds
    TapKind taps = TapKind::like_samples;
    Isa isa{}; // whose kernels the block size suits
};

/// Whether the filter's transform is paid for once, or in every call.
enum class Use : unsigned char { repeated, once };

inline const char* name_of(Method method) {
    constexpr std::array names{"automatic", "direct", "fft", "overlap-add", "overlap-save"};
    return names[static_cast<std::size_t>(method)];
}

/// The checks that hold whatever the sizes are.
inline void check_options(const char* function, const ConvolveOptions& options) {
    require_known(function, "mode", options.mode, Mode::valid);
    require_known(function, "method", options.method, Method::overlap_save);
    require_known(function, "boundary", options.boundary, Boundary::odd);
    require_fft_size(function, options.fft_size);
    if (options.method == Method::direct && options.fft_size != 0)
        fail(function, {"fft_size is ", options.fft_size, ", but must be 0 for the direct method"});
}

inline Isa isa_of(const Problem& problem) { return widest_for_convolution(problem.single_block(), active_isa()); }

/// The cheapest way that the options allow. Fails if they allow none.
template <class Sample>
Strategy choose(const char* function, const Problem& problem, const ConvolveOptions& options, Use use, Isa isa,
                TapKind taps = TapKind::like_samples) {
    const CostModel<Sample> model(isa, taps);
    const auto allowed = [&](Method method) { return options.method == Method::automatic || options.method == method; };
    Strategy best;
    if (allowed(Method::direct) && options.fft_size == 0) {
        best = {Method::direct, 0, model.direct(problem), taps, isa};
        if (options.method == Method::direct || best.cost <= model.least_for_blocks(problem)) return best;
    }

    const std::size_t whole = problem.single_block();
    const std::size_t least = options.method == Method::fft ? whole : problem.taps;
    if (options.fft_size != 0 && options.fft_size < least)
        fail(function,
             {"fft_size is ", options.fft_size, ", but must be at least ", least,
              options.method == Method::fft ? " for one transform of everything" : ", the length of the filter"});
    require_fft_size(function, least);

    // A longer block must save more than this, since it needs more cache, and leaves fewer blocks to share out.
    constexpr double worthwhile = 0.97;
    const auto consider = [&](Method method, std::size_t block, std::size_t count, double cost) {
        if (cost < (best.block != 0 && best.block < block && count > 1 ? worthwhile : 1) * best.cost)
            best = {method, block, cost, taps, isa};
    };
    // A block much shorter than twice the filter is mostly overlap, and one of more than 64 times gains nothing. The
    // range is narrower for a long signal, and inputs of like lengths need no search at all.
    const bool alike = options.method == Method::automatic && whole <= 2 * problem.taps + problem.taps / 4;
    const std::size_t useful =
        problem.count / 16 > problem.taps ? 2 * problem.taps + 128 : problem.taps + problem.taps / 3;
    const std::size_t shortest = std::min(alike ? whole : std::max(least, std::min(whole, useful)), max_fft_size);
    const std::size_t longest =
        options.fft_size != 0 ? 0 : std::min(std::max(64 * problem.taps, std::size_t{2048}), max_fft_size);
    for (std::size_t block = model.block_size_from(options.fft_size != 0 ? options.fft_size : shortest);;
         block = model.block_size_from(block + 1)) {
        const double transform = model.transform(block);
        const double once = model.edges(block) + (use == Use::once ? transform : 0);
        if (allowed(Method::fft) && block >= whole) {
            consider(Method::fft, block, 1, once + 2 * transform);
            break;
        }
        const std::size_t step = block_step(block, problem.taps);
        const std::size_t saves = divide_up(problem.count, step);
        const std::size_t adds = divide_up(problem.input_count(), step);
        const double piece = 2 * transform + model.overlap_add_extra(block);
        if (allowed(Method::overlap_save))
            consider(Method::overlap_save, block, saves, once + 2 * transform * static_cast<double>(saves));
        if (allowed(Method::overlap_add))
            consider(Method::overlap_add, block, adds, once + piece * static_cast<double>(adds));
        if (block >= longest || (options.method == Method::overlap_add ? adds : saves) == 1) break;
    }
    return best;
}

FALTUNG_END_NAMESPACE
