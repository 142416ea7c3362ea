// Communicators of 1 to 5 ranks for the tests, which mpiexec starts on 5. Every rank knows the whole of each array, and
// checks its own part. Tests use CHECK and never REQUIRE, after which the other ranks would wait for ever.
#pragma once

#include "support/catch.hpp"

#include <mpi.h>

#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdlib>
#include <limits>
#include <numbers>
#include <vector>

namespace distributed {

using Shape = std::vector<std::size_t>;
using Wide = std::complex<long double>;

struct Group {
    explicit Group(MPI_Comm given) : comm(given) {
        int value = 0;
        MPI_Comm_rank(comm, &value);
        rank = static_cast<std::size_t>(value);
        MPI_Comm_size(comm, &value);
        ranks = static_cast<std::size_t>(value);
    }

    [[nodiscard]] bool is_last() const { return rank + 1 == ranks; }

    [[nodiscard]] double sum(double own) const {
        MPI_Allreduce(MPI_IN_PLACE, &own, 1, MPI_DOUBLE, MPI_SUM, comm);
        return own;
    }

    /// ‖got − want‖ / ‖want‖ over the parts of all ranks; infinite if their sizes differ.
    template <class Got, class Want>
    [[nodiscard]] double relative_error(const Got& got, const Want& want) const {
        long double error = got.size() == want.size() ? 0 : std::numeric_limits<long double>::infinity();
        long double norm = 0;
        for (std::size_t i = 0; i < got.size() && i < want.size(); ++i) {
            error += std::norm(Wide(got[i]) - Wide(want[i]));
            norm += std::norm(Wide(want[i]));
        }
        const double all_errors = sum(static_cast<double>(error));
        const double all_norms = sum(static_cast<double>(norm));
        return all_errors == 0 ? 0 : std::sqrt(all_errors / all_norms);
    }

    MPI_Comm comm;
    std::size_t rank = 0, ranks = 1;
};

/// All ranks. The first call starts MPI.
inline Group world() {
    [[maybe_unused]] static const int started = [] {
        int provided = 0;
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
        return std::atexit([] { MPI_Finalize(); });
    }();
    return Group(MPI_COMM_WORLD);
}

/// Calls test(group) on 5 ranks, then on 1 and 4 side by side, and then on 2 and 3.
template <class Test>
void on_each_group(Test test) {
    for (const std::size_t cut : {0U, 1U, 2U}) {
        MPI_Comm comm = MPI_COMM_NULL;
        MPI_Comm_split(MPI_COMM_WORLD, world().rank < cut ? 0 : 1, 0, &comm);
        const Group group(comm);
        CAPTURE(group.rank, group.ranks);
        test(group);
        MPI_Comm_free(&comm);
    }
}

inline std::size_t elements(const Shape& shape, std::size_t first_axis = 0) {
    std::size_t product = 1;
    for (std::size_t axis = first_axis; axis < shape.size(); ++axis) product *= shape[axis];
    return product;
}

/// An array in long double.
struct Array {
    template <class Range>
    Array(Shape lengths, const Range& all) : shape(std::move(lengths)), values(all.begin(), all.end()) {}

    /// Output k along the axis is the sum of weight(k, j) times input j. Only the first `outputs` are kept.
    template <class Weight>
    [[nodiscard]] Array summed(std::size_t axis, std::size_t outputs, Weight weight) const {
        const std::size_t inner = elements(shape, axis + 1);
        const std::size_t lines = values.size() / inner / shape[axis];
        Array result(shape, std::vector<Wide>(lines * outputs * inner));
        result.shape[axis] = outputs;
        for (std::size_t k = 0; k < outputs; ++k) {
            for (std::size_t j = 0; j < shape[axis]; ++j) {
                const Wide factor = weight(k, j);
                for (std::size_t line = 0; line < lines; ++line)
                    for (std::size_t i = 0; i < inner; ++i)
                        result.values[(line * outputs + k) * inner + i] +=
                            factor * values[(line * shape[axis] + j) * inner + i];
            }
        }
        return result;
    }

    /// The direct sum along the first `axes` axes. If it is halved, the last of them keeps bins 0 to n/2.
    [[nodiscard]] Array dft(std::size_t axes, bool halved, int sign = -1) const {
        Array result = *this;
        for (std::size_t axis = 0; axis < axes; ++axis) {
            const std::size_t n = shape[axis];
            std::vector<Wide> roots(n);
            for (std::size_t k = 0; k < n; ++k)
                roots[k] = std::polar(1.0L, sign * 2 * std::numbers::pi_v<long double> * k / n);
            result = result.summed(axis, halved && axis + 1 == axes ? n / 2 + 1 : n,
                                   [&](std::size_t k, std::size_t j) { return roots[k * j % n]; });
        }
        return result;
    }

    /// With axes 0 and 1 exchanged.
    [[nodiscard]] Array transposed() const {
        Array result = *this;
        std::swap(result.shape[0], result.shape[1]);
        const std::size_t inner = elements(shape, 2);
        for (std::size_t i = 0; i < values.size(); ++i)
            result.values[(i / inner % shape[1] * shape[0] + i / inner / shape[1]) * inner + i % inner] = values[i];
        return result;
    }

    /// The slabs [first, first + count) of axis 0, times a factor.
    template <class Sample = Wide>
    [[nodiscard]] std::vector<Sample> slabs(std::size_t first, std::size_t count, long double factor = 1) const {
        std::vector<Sample> part(count * elements(shape, 1));
        for (std::size_t i = 0; i < part.size(); ++i) {
            const Wide value = factor * values[first * elements(shape, 1) + i];
            if constexpr (std::is_arithmetic_v<Sample>)
                part[i] = static_cast<Sample>(value.real());
            else
                part[i] = static_cast<Sample>(value);
        }
        return part;
    }

    Shape shape;
    std::vector<Wide> values;
};

} // namespace distributed
