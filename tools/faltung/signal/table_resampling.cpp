#include "table_resampling.hpp"

#include "../base/limits.hpp"
#include "../base/report.hpp"
#include "response.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace cli {
namespace {

/// Steffen's monotone cubic through the points (t, x).
class MonotoneCubic {
public:
    MonotoneCubic(std::span<const double> t, std::span<const double> x) : t_(t), x_(x) {}

    /// The value at `elapsed` after the first time, up to the last.
    double operator()(double elapsed) const {
        const auto next =
            std::partition_point(t_.begin() + 1, t_.end() - 1, [&](double t) { return t - t_[0] <= elapsed; });
        const auto i = static_cast<std::size_t>(next - t_.begin()) - 1;
        if (width(i) == 0) return x_[i + 1];
        const double u = std::clamp((elapsed - (t_[i] - t_[0])) / width(i), 0.0, 1.0);
        const double bend = (1 - u) * (slope(i) - secant(i)) - u * (slope(i + 1) - secant(i));
        return std::lerp(x_[i], x_[i + 1], u) + u * (1 - u) * width(i) * bend;
    }

private:
    [[nodiscard]] double width(std::size_t i) const { return t_[i + 1] - t_[i]; }
    [[nodiscard]] double secant(std::size_t i) const { return (x_[i + 1] - x_[i]) / width(i); }

    /// That of the parabola through point `i` and its neighbours, limited to twice the lesser secant. At an end, or
    /// beside a repeated time, it is the one secant that there is.
    [[nodiscard]] double slope(std::size_t i) const {
        if (i == 0 || width(i - 1) == 0) return secant(i);
        if (i + 1 == t_.size() || width(i) == 0) return secant(i - 1);
        const double left = secant(i - 1);
        const double right = secant(i);
        if ((left > 0) != (right > 0)) return 0;
        const double parabola = std::lerp(left, right, width(i - 1) / (width(i - 1) + width(i)));
        return std::copysign(std::min({2 * std::abs(left), 2 * std::abs(right), std::abs(parabola)}), parabola);
    }

    std::span<const double> t_;
    std::span<const double> x_;
};

} // namespace

std::vector<double> resample_column(std::vector<double> x, double from, double to,
                                    const faltung::ResampleOptions& quality) {
    const double start = x[0];
    const double slope = x.size() > 1 ? (x.back() - start) / static_cast<double>(x.size() - 1) : 0;
    for (std::size_t i = 0; i < x.size(); ++i) x[i] -= start + slope * static_cast<double>(i);
    std::vector<double> y = faltung::resample(x, from, to, quality);
    for (std::size_t j = 0; j < y.size(); ++j) y[j] += start + slope * (static_cast<double>(j) * from / to);
    return y;
}

UnevenResampler::UnevenResampler(const Times& times, double to, std::size_t limit) : times_(times), to_(to) {
    const std::vector<double>& t = times.values;
    const double seconds = (t.back() - t.front()) * times.unit;
    const double rows = std::floor(seconds * to + 1e-6) + 1;
    if (!(rows <= static_cast<double>(limit)))
        fail("resampling to {} Hz would give {:.0f} samples a channel, and the limit is {}", to, rows, limit);
    rows_ = static_cast<std::size_t>(rows);

    std::vector<double> gaps(t.size() - 1);
    std::transform(t.begin() + 1, t.end(), t.begin(), gaps.begin(), std::minus());
    longest_gap_ = *std::max_element(gaps.begin(), gaps.end()) * times.unit;
    const auto median = gaps.begin() + std::ssize(gaps) / 2;
    std::nth_element(gaps.begin(), median, gaps.end());
    // A pause lowers the mean rate, and a simulator's crowded edges raise the median one without bound.
    const double mean_rate = static_cast<double>(gaps.size()) / seconds;
    const double rate = std::clamp(1 / (*median * times.unit), mean_rate, 16 * mean_rate);
    if (rate < 1.1 * to) return;
    check_rate_ratio(std::max(mean_rate, to), to);
    oversampling_ = static_cast<std::size_t>(std::min(std::ceil(2 * rate / to), limits::rate_ratio));
}

std::vector<double> UnevenResampler::operator()(const std::vector<double>& x,
                                                const faltung::ResampleOptions& quality) const {
    const MonotoneCubic curve(times_.values, x);
    const double span = times_.values.back() - times_.values.front();
    const auto factor = static_cast<double>(oversampling_);
    // The decimator reaches past the ends. There the curve is reflected through its end points, which keeps its slope.
    const std::size_t margin = oversampling_ == 1 ? 0 : std::min<std::size_t>(rows_ - 1, 256);
    std::vector<double> y((rows_ - 1 + 2 * margin) * oversampling_ + 1);
    for (std::size_t j = 0; j < y.size(); ++j) {
        const double at = (static_cast<double>(j) / factor - static_cast<double>(margin)) / to_ / times_.unit;
        y[j] = at < 0 ? 2 * x.front() - curve(-at) : at > span ? 2 * x.back() - curve(2 * span - at) : curve(at);
    }
    if (oversampling_ == 1) return y;
    y = resample_column(std::move(y), factor, 1, quality);
    return {y.data() + margin, y.data() + margin + rows_};
}

} // namespace cli
