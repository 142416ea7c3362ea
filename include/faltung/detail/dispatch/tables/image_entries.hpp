// Fills the tables of image_table.hpp.

template <class Real>
inline constexpr SweepKernels<Real> table<SweepKernels<Real>>{.two_rows = sum_two_rows};

template <class Real>
inline constexpr MomentKernels<Real> table<MomentKernels<Real>>{.merge = merge_moments};
