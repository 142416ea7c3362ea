// Fills the table of product_table.hpp.

template <class Real>
inline constexpr ProductKernels<Real> table<ProductKernels<Real>>{.multiply = spectrum_product<false, false>,
                                                                  .multiply_conjugate = spectrum_product<true, false>,
                                                                  .multiply_add = spectrum_product<false, true>,
                                                                  .multiply_add_conjugate =
                                                                      spectrum_product<true, true>};
