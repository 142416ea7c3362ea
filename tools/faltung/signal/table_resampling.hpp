// Resamples the columns of a table. Unlike audio, they rarely rest at zero, and their rows may be unevenly spaced.
#pragma once

#include "../table/table.hpp"

#include <faltung/resample.hpp>

namespace cli {

/// Resamples evenly spaced values. Past its ends the signal follows the line through its first and last values.
std::vector<double> resample_column(std::vector<double> x, double from, double to,
                                    const faltung::ResampleOptions& quality);

/// Resamples values that stand at stated times. A monotone cubic joins them, which never overshoots a jump. Where they
/// are denser than the new rate, that curve is sampled at a multiple of the rate and decimated, lest it alias.
class UnevenResampler {
public:
    /// `times` must outlive it. Throws Error if there would be more than `limit` rows.
    UnevenResampler(const Times& times, double to, std::size_t limit);

    /// The new rows, which run from the first time to the last.
    [[nodiscard]] std::size_t rows() const { return rows_; }

    /// In seconds.
    [[nodiscard]] double longest_gap() const { return longest_gap_; }

    [[nodiscard]] std::vector<double> operator()(const std::vector<double>& x,
                                                 const faltung::ResampleOptions& quality) const;

private:
    const Times& times_;
    double to_;
    std::size_t rows_ = 0;
    std::size_t oversampling_ = 1;
    double longest_gap_ = 0;
};

} // namespace cli
