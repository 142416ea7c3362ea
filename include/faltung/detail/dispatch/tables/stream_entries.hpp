// Fills the table of stream_table.hpp.

template <class Real>
inline constexpr StreamKernels<Real> table<StreamKernels<Real>>{
    .sum_products = sum_products,
    .sum_products_twice = {sum_products_twice<false>, sum_products_twice<sizeof(Vector<Real>) >= cache_line>},
    .head_sum = head_sum,
    .mix = mix,
};
