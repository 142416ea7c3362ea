// Fills the table of sparse_table.hpp.

template <class Real>
inline constexpr SparseKernels<Real> table<SparseKernels<Real>>{.fir = sparse_fir};
