// Mode::same of an array that is distributed along axis 0. A rank's outputs depend on its own slabs and on a halo to
// either side, so it fetches the halos and convolves alone.
#pragma once

#include "../base/non_finite.hpp"
#include "../base/shape.hpp"
#include "../convolution/nd/nd_problem.hpp"
#include "../convolution/strategy.hpp"
#include "halo.hpp"

#include <algorithm>
#include <bit>
#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// `Local` is the convolution of one rank: local(x, x_shape, h, h_shape, options) returns a std::vector<Result>.
template <class Result, class A, class B, class Local>
class DistributedConvolution {
public:
    /// Communicates nothing. Fails if this rank's arguments are impossible, and names those that all must share.
    DistributedConvolution(Agreement& agreement, const Ranks& ranks, std::span<const A> x, const Shape& x_shape,
                           std::span<const B> h, const Shape& h_shape, const ConvolveOptions& options)
        : agreement_(agreement), rank_(ranks.own), x_(x), h_(h), x_shape_(x_shape), h_shape_(h_shape),
          options_(options) {
        const char* function = agreement.function();
        check_options(function, options);
        if (options.mode == Mode::valid) fail(function, {"the mode is valid, but a rank's outputs are those of same"});
        options_.mode = Mode::same;
        require_shape(function, "array x", x.size(), x_shape);
        require_shape(function, "array h", h.size(), h_shape);
        require_equal_ranks(function, x_shape, h_shape);

        Shape slab_shape = x_shape;
        slab_shape[0] = 1;
        slab_ = checked_elements(function, slab_shape);
        if (slab_ > 0 && !h.empty()) halo_.emplace(ranks, x, slab_, options.boundary);
        agreement.must_match("the type of the samples", Digest(type_code<A>, type_code<B>));
        agreement.must_match("the shape of a slab", Digest::of_all(slab_shape));
        agreement.must_match("the filter", filter_digest());
        agreement.must_match("the boundary", Digest(options.boundary));
    }

    /// Collective. The result is empty if the filter is.
    std::vector<Result> run() {
        if (!halo_) return {};
        halo_->locate_parts();
        own_ = halo_->parts()[rank_];

        // A window is at most twice this many slabs, and up to three windows' worth is held at once.
        const std::size_t most = std::max({halo_->length() / halo_->parts().size() / 3,
                                           message_sizes.small_halo / (slab_ * sizeof(Result)), std::size_t{1}});
        // Pieces of a filter meet the zeros past the ends, which only finite taps leave zero.
        if (h_shape_[0] <= most || !taps_are_finite())
            convolve_with_halos();
        else
            convolve_in_pieces(most);
        agreement_.settle();
        return std::move(y_);
    }

private:
    template <class T>
    static constexpr std::size_t type_code =
        sizeof(T) * 8 + is_complex<T> * 4 + std::integral<T> * 2 + std::is_signed_v<T>;

    [[nodiscard]] Digest filter_digest() const {
        Digest digest = Digest::of_all(h_shape_);
        for (const B& tap : h_) {
            if constexpr (std::integral<B>) {
                digest.add(static_cast<std::uint64_t>(tap));
            } else { // through double, since long double has padding bytes
                digest.add(std::bit_cast<std::uint64_t>(static_cast<double>(std::real(tap))));
                digest.add(std::bit_cast<std::uint64_t>(static_cast<double>(std::imag(tap))));
            }
        }
        return digest;
    }

    [[nodiscard]] bool taps_are_finite() const {
        if constexpr (std::integral<B>)
            return true;
        else
            return std::ranges::all_of(h_,
                                       [](B tap) { return is_finite(std::real(tap)) && is_finite(std::imag(tap)); });
    }

    /// Convolves the part where it lies, and then does the outputs again that reach past its ends.
    void convolve_with_halos() {
        const Interval taps{0, h_shape_[0]};
        std::size_t head = taps.count / 2;
        std::size_t tail = (taps.count - 1) / 2;
        if (own_.count == halo_->length()) head = tail = 0;
        const bool is_thin = own_.count <= head + tail;
        agreement_.attempt(
            [&] { y_ = is_thin ? std::vector<Result>(x_.size()) : Local()(x_, x_shape_, h_, h_shape_, options_); });
        convolve_window({0, is_thin ? own_.count : head}, taps);
        convolve_window(is_thin ? Interval{} : Interval{own_.count - tail, tail}, taps);
    }

    /// The halos would be larger than the parts. So the filter and the outputs are both cut, and the results added.
    void convolve_in_pieces(std::size_t piece) {
        agreement_.attempt([&] { y_.resize(x_.size()); });
        const std::size_t longest = std::ranges::max(halo_->parts(), {}, &Interval::count).count;
        for (std::size_t first = 0; first < longest; first += piece)
            for (std::size_t tap = 0; tap < h_shape_[0]; tap += piece)
                convolve_window(Interval{0, own_.count}.shared_with({first, piece}),
                                {tap, std::min(piece, h_shape_[0] - tap)});
    }

    /// Collective: gives some outputs of this rank the terms of some slabs of the filter. The filter's first slab
    /// replaces what they held, and later ones add to it.
    void convolve_window(Interval outputs, Interval taps) {
        // Mode::same centres the piece, so its outputs lie as far away as its centre does from the whole filter's.
        const std::size_t centre = (taps.count - 1) / 2;
        const Index first =
            as_index(own_.first + outputs.first + (h_shape_[0] - 1) / 2) - as_index(taps.first + centre);
        const Index last = first + as_index(outputs.count);
        Index start = first - as_index(taps.count - 1 - centre);
        Index stop = last + as_index(centre);
        if (options_.boundary == Boundary::zero) {
            start = std::max(start, std::min<Index>(first, 0));
            stop = std::min(stop, std::max(last, as_index(halo_->length())));
        }
        const SlabWindow window{start, outputs.count == 0 ? 0 : as_size(stop - start)};
        halo_->fetch(window, agreement_);
        if (window.count == 0) return;
        agreement_.attempt([&] {
            const std::vector<Result> terms = convolve_fetched(window, taps);
            store(terms.data() + as_size(first - start) * slab_, outputs.times(slab_), taps.first > 0);
        });
    }

    [[nodiscard]] std::vector<Result> convolve_fetched(SlabWindow window, Interval taps) const {
        Shape x_shape = x_shape_;
        Shape h_shape = h_shape_;
        x_shape[0] = window.count;
        h_shape[0] = taps.count;
        const Interval piece = taps.times(h_.size() / h_shape_[0]);
        const std::span<const B> h = h_.subspan(piece.first, piece.count);
        if (halo_->is_inside(window)) return Local()(halo_->inside(), x_shape, h, h_shape, options_);
        const std::vector<Result> x = halo_->template extended<Result>(agreement_.function(), window);
        return Local()(std::span(x), x_shape, h, h_shape, options_);
    }

    void store(const Result* terms, Interval outputs, bool adds) {
        for (std::size_t i = outputs.first; i < outputs.end(); ++i, ++terms) {
            if (!adds) {
                y_[i] = *terms;
            } else if constexpr (std::integral<Result>) {
                IntegerSum sum;
                sum.add(y_[i]);
                sum.add(*terms);
                y_[i] = sum.total(agreement_.function(), i);
            } else {
                y_[i] += *terms;
            }
        }
    }

    Agreement& agreement_;
    std::size_t rank_;
    std::span<const A> x_;
    std::span<const B> h_;
    Shape x_shape_, h_shape_;
    ConvolveOptions options_;
    std::size_t slab_ = 0; // samples in each
    Interval own_;
    std::optional<Halo<A>> halo_; // absent if there is nothing to convolve
    std::vector<Result> y_;
};

FALTUNG_END_NAMESPACE
