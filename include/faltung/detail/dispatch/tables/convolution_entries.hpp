// Fills the tables of convolution_table.hpp.

/// Radix 8 needs 32 registers, or shears.
template <std::size_t Radix, bool Inverse, class Real>
constexpr typename ConvolutionKernels<Real>::Pass scrambled_pass_if_fitting() {
    if constexpr (Radix <= leaf_radix || has_fma<Real>)
        return scrambled_pass<Radix, Inverse, Real>;
    else
        return nullptr;
}

/// Saving a copy is worth the time to compile where most transforms begin with this radix, and vectors are wide.
template <bool Inverse, class Real>
constexpr typename ConvolutionKernels<Real>::template OuterPass<Inverse> outer_pass_if_worthwhile() {
    if constexpr (has_fma<Real>)
        return outer_pass<Inverse, Real>;
    else
        return nullptr;
}

template <class Real>
inline constexpr ConvolutionKernels<Real> table<ConvolutionKernels<Real>>{
    .lanes = lanes<Real>,
    .radix = leaf_radix,
    .lane_radix = lane_radix<Real>,
    .shears = has_fma<Real>,
    .forward = {nullptr, nullptr, scrambled_pass<2, false>, scrambled_pass<3, false>, scrambled_pass<4, false>,
                scrambled_pass<5, false>, nullptr, nullptr, scrambled_pass_if_fitting<8, false, Real>()},
    .inverse = {nullptr, nullptr, scrambled_pass<2, true>, scrambled_pass<3, true>, scrambled_pass<4, true>,
                scrambled_pass<5, true>, nullptr, nullptr, scrambled_pass_if_fitting<8, true, Real>()},
    .gather = outer_pass_if_worthwhile<false, Real>(),
    .scatter = outer_pass_if_worthwhile<true, Real>(),
    .leaves_forward = leaves_forward,
    .filter = {leaves_convolve<1>, fir<1>},
    .copy = padded_copy,
    .add = accumulate<1>,
    .subtract = accumulate<-1>,
    .split = split,
    .join = join,
};

template <class Real>
inline constexpr SpectrumKernels<Real> table<SpectrumKernels<Real>>{
    .leaves_inverse = leaves_inverse,
    .multiply_add = multiply_add,
};

template <class Real>
inline constexpr RealTapKernels<Real> table<RealTapKernels<Real>>{{leaves_convolve<2>, fir<2>}};
