// The DFT of reals as that of complex numbers with no imaginary parts, for the textbook algorithms and for odd
// lengths on a microcontroller.
#pragma once

#include "../transform.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

template <class Real>
class AsComplex final : public Transform<Real> {
public:
    AsComplex(std::size_t n, std::shared_ptr<const Transform<Real>> complex)
        : Transform<Real>(n, n / 2 * 2 + 2), n_(n), complex_(std::move(complex)) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        Real* z = work + complex_->work_reals();
        const std::size_t bin_reals = n_ / 2 * 2 + 2;
        if (direction.inverse) {
            std::copy_n(in, bin_reals, z);
            make_ends_real(z);
            for (std::size_t k = 1; 2 * k < n_; ++k) {
                z[2 * (n_ - k)] = in[2 * k];
                z[2 * (n_ - k) + 1] = -in[2 * k + 1];
            }
            complex_->run(z, z, direction, work, threads);
            for (std::size_t j = 0; j < n_; ++j) out[j] = z[2 * j];
        } else {
            for (std::size_t j = 0; j < n_; ++j) {
                z[2 * j] = in[j];
                z[2 * j + 1] = 0;
            }
            complex_->run(z, z, direction, work, threads);
            std::copy_n(z, bin_reals, out);
            make_ends_real(out);
        }
    }

    [[nodiscard]] bool is_automatic() const override { return complex_->is_automatic(); }
    [[nodiscard]] std::size_t work_reals() const override { return complex_->work_reals() + whole_lines<Real>(2 * n_); }
    [[nodiscard]] std::size_t bytes() const override { return complex_->bytes(); }
    [[nodiscard]] std::string describe() const override { return "as complex, " + complex_->describe(); }

private:
    void make_ends_real(Real* bins) const {
        bins[1] = 0;
        if (n_ % 2 == 0) bins[n_ + 1] = 0;
    }

    std::size_t n_;
    std::shared_ptr<const Transform<Real>> complex_;
};

FALTUNG_END_NAMESPACE
