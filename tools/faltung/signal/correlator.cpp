#include "correlator.hpp"

#include "../base/limits.hpp"
#include "../base/report.hpp"
#include "../io/progress.hpp"
#include "response.hpp"

#include <faltung/correlate.hpp>
#include <faltung/resample.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cli {
namespace {

using Index = std::ptrdiff_t;

/// A stretch of a signal that moves on through it. The signal is scaled, so that no sum overflows, and loses the mean
/// of its beginning, so that little cancels when the true mean is taken out at the end.
class Stretch {
public:
    /// It will be asked to hold up to `longest` samples. Throws Error if the source states that many, over the limit.
    Stretch(Source& source, double from, double to, Index longest)
        : source_(source), piece_(source.table() != nullptr ? source.table()->rows() + 1 : 65536) {
        const double stated = static_cast<double>(source.frames().value_or(0)) * (from == to ? 1 : to / from);
        check_held(std::min(stated, static_cast<double>(longest)));
        if (from == to) return;
        resampled_size(source.table() != nullptr ? source.table()->rows() : 0, from, to, limits::held_samples);
        resampler_.emplace(from, to);
        if (source.table() == nullptr) piece_.resize(static_cast<std::size_t>(65536 * std::min(from / to, 1.0)));
    }

    /// Holds the samples from `first` up to `last`, or as far as they go.
    void move_to(Index first, Index last) {
        const Index dropped = std::clamp<Index>(first - start_, 0, std::ssize(samples_));
        samples_.erase(samples_.begin(), samples_.begin() + dropped);
        start_ += dropped;
        while (!ended_ && end() < last) read_piece();
    }

    [[nodiscard]] Index end() const { return start_ + std::ssize(samples_); }
    [[nodiscard]] bool ended() const { return ended_; }
    [[nodiscard]] std::span<const double> part(Index first, Index last) const {
        return {samples_.data() + (first - start_), static_cast<std::size_t>(last - first)};
    }

    /// Reads to the end. Returns the mean and the norm about it.
    std::pair<double, double> finish() {
        while (!ended_) move_to(end(), end() + 1);
        if (!varies_) fail("{}: the signal is constant, so it has no delay", source_.name());
        if (!std::isfinite(squares_)) fail("{}: its power is too large for a double", source_.name());
        const double mean = sum_ / static_cast<double>(end());
        return {mean, std::sqrt(squares_ - mean * sum_)};
    }

private:
    void check_held(double samples) const {
        if (samples > limits::held_samples)
            fail("{}: it has more samples than the limit of {}; a shorter --max-lag lifts the limit", source_.name(),
                 limits::held_samples);
    }

    void read_piece() {
        double* const plane = piece_.data();
        const std::span<double> x(plane, source_.read(Planes<double>(&plane, 1), piece_.size()));
        ended_ = x.size() < piece_.size();
        if (peak_ == 0 && !x.empty()) {
            first_ = x[0];
            for (const double sample : x) peak_ = std::max(peak_, std::abs(sample));
            if (peak_ == 0 || (source_.table() == nullptr && peak_ < 1)) peak_ = 1;
            for (const double sample : x) offset_ += sample / peak_ / static_cast<double>(x.size());
        }
        for (double& sample : x) {
            varies_ |= sample != first_;
            sample = sample / peak_ - offset_;
        }
        const std::size_t held = samples_.size();
        check_held(static_cast<double>(held + (resampler_ ? 0 : x.size())));
        if (resampler_) {
            samples_.resize(held + resampler_->max_output(x.size()));
            samples_.resize(held + resampler_->process(x, std::span(samples_).subspan(held)));
            const std::vector<double> rest = ended_ ? resampler_->flush() : std::vector<double>();
            samples_.insert(samples_.end(), rest.begin(), rest.end());
        } else {
            samples_.insert(samples_.end(), x.begin(), x.end());
        }
        const std::span<const double> added = std::span(samples_).subspan(held);
        sum_ += std::reduce(added.begin(), added.end());
        squares_ += std::transform_reduce(added.begin(), added.end(), added.begin(), 0.0);
    }

    Source& source_;
    std::optional<faltung::Resampler<double>> resampler_;
    std::vector<double> piece_;
    std::vector<double> samples_;
    Index start_ = 0;
    double first_ = 0, peak_ = 0, offset_ = 0, sum_ = 0, squares_ = 0;
    bool ended_ = false;
    bool varies_ = false;
};

/// Calls visit(i, Σa, Σb, count) for each lag `least` + i, with the sums over the products of that lag.
template <class Visit>
void for_each_overlap(std::span<const double> a, std::span<const double> b, Index least, std::size_t lags,
                      const Visit& visit) {
    // The ends of both parts only ever move one way, so each sum is kept up from lag to lag.
    Index a_first = std::ssize(a), a_last = a_first, b_first = 0, b_last = 0;
    double a_sum = 0, b_sum = 0;
    for (std::size_t i = 0; i < lags; ++i) {
        const Index lag = least + static_cast<Index>(i);
        while (a_first > std::max<Index>(-lag, 0)) a_sum += a.data()[--a_first];
        while (a_last > std::max(std::ssize(b) - lag, a_first)) a_sum -= a.data()[--a_last];
        while (b_last < std::min(std::ssize(a) + lag, std::ssize(b))) b_sum += b.data()[b_last++];
        while (b_first < std::min(lag, b_last)) b_sum -= b.data()[b_first++];
        visit(i, a_sum, b_sum, static_cast<double>(a_last - a_first));
    }
}

} // namespace

// Σ(a − α)(b − β) = Σab − β·Σa − α·Σb + α·β·count, so the means α and β are not needed before the end.
Match best_match(Source& first, Source& second, double from, double to, double max_lag) {
    const auto reach = static_cast<Index>(std::min<double>(max_lag, 2 * limits::held_samples));
    const Index block = std::max<Index>(4 * reach, Index{1} << 17);
    Stretch a(first, to, to, block);
    Stretch b(second, from, to, block + 2 * reach);
    a.move_to(0, block);
    b.move_to(0, block + reach);
    const bool whole = a.ended() && b.ended();
    const Index least = -(a.ended() ? std::min(reach, a.end() - 1) : reach);
    const Index most = b.ended() ? std::min(reach, b.end() - 1) : reach;
    const auto lags = static_cast<std::size_t>(most - least + 1);

    std::vector<double> products;
    std::vector<std::array<double, 3>> sums(whole ? 0 : lags);
    Progress progress(first.frames());
    for (Index start = 0; !whole && start < a.end() && start + least < b.end();) {
        const Index b_start = std::max<Index>(start + least, 0);
        const auto x = a.part(start, std::min(start + block, a.end()));
        const auto y = b.part(b_start, std::min(start + block + most, b.end()));
        const Index shift = start - b_start;
        const std::vector<double> r = faltung::correlate_lags(y, x, least + shift, most + shift);
        products.resize(lags);
        for_each_overlap(x, y, least + shift, lags, [&](std::size_t i, double a_sum, double b_sum, double count) {
            products[i] += r[i];
            sums[i] = {sums[i][0] + a_sum, sums[i][1] + b_sum, sums[i][2] + count};
        });
        start += block;
        a.move_to(start, start + block);
        b.move_to(start + least, start + block + most);
        progress.advance(x.size());
    }
    if (whole) products = faltung::correlate_lags(b.part(0, b.end()), a.part(0, a.end()), least, most);

    const auto [a_mean, a_norm] = a.finish();
    const auto [b_mean, b_norm] = b.finish();
    const auto centre = [&, alpha = a_mean, beta = b_mean](std::size_t i, double a_sum, double b_sum, double count) {
        products[i] += alpha * beta * count - beta * a_sum - alpha * b_sum;
    };
    if (whole) for_each_overlap(a.part(0, a.end()), b.part(0, b.end()), least, lags, centre);
    for (std::size_t i = 0; i < sums.size(); ++i) centre(i, sums[i][0], sums[i][1], sums[i][2]);
    const auto peak = std::max_element(products.begin(), products.end(),
                                       [](double x, double y) { return std::abs(x) < std::abs(y); });
    return {least + (peak - products.begin()), *peak / a_norm / b_norm};
}

} // namespace cli
