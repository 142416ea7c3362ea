// Algorithm::radix2 and Algorithm::direct.
#pragma once

#include "../../options.hpp"
#include "../base/samples.hpp"
#include "../core/roots.hpp"
#include "radix2.hpp"
#include "transform.hpp"

#include <algorithm>
#include <complex>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class Textbook final : public Transform<Real> {
public:
    FALTUNG_PLANNING Textbook(std::size_t n, Algorithm algorithm)
        : Transform<Real>(2 * n, 2 * n), n_(n), radix2_(algorithm == Algorithm::radix2),
          twiddles_(radix2_ ? n / 2 : n) {
        const Roots<Real> roots(n);
        for (std::size_t k = 0; k < twiddles_.size(); ++k)
            roots.get(k, reals(&twiddles_[k])[0], reals(&twiddles_[k])[1]);
    }

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        const std::span x(reinterpret_cast<Complex*>(work), n_);
        const std::span spectrum(reinterpret_cast<Complex*>(out), n_);
        std::copy_n(in, 2 * n_, reals(x.data()));
        if (direction.inverse) std::reverse(x.begin() + 1, x.end()); // the inverse DFT is the DFT of x[−j]
        if (radix2_) {
            radix2_transform<Complex>(x, twiddles_);
            std::copy(x.begin(), x.end(), spectrum.begin());
        } else {
            for (std::size_t k = 0; k < n_; ++k) spectrum[k] = direct_sum(x, k);
        }
        scale(out, 2 * n_, direction.scale);
    }

    [[nodiscard]] bool is_automatic() const override { return false; }
    [[nodiscard]] std::size_t work_reals() const override { return whole_lines<Real>(2 * n_); }
    [[nodiscard]] std::size_t bytes() const override { return twiddles_.size() * sizeof(Complex); }
    [[nodiscard]] std::string describe() const override {
        return radix2_ ? "radix-2 decimation in time" : "direct sum";
    }

private:
    using Complex = std::complex<Real>;

    /// Σ x[j]·e^(−2πijk/n), summed in at least double precision.
    [[nodiscard]] Complex direct_sum(std::span<const Complex> x, std::size_t k) const {
        using Sum = std::complex<std::common_type_t<Real, double>>;
        Sum sum = 0;
        for (std::size_t j = 0, jk = 0; j < n_; ++j, jk += k, jk -= jk >= n_ ? n_ : 0)
            sum += convert<Sum>(jk == 0 ? x[j] : x[j] * twiddles_[jk]);
        return convert<Complex>(sum);
    }

    std::size_t n_;
    bool radix2_;
    std::vector<Complex> twiddles_;
};

FALTUNG_END_NAMESPACE
