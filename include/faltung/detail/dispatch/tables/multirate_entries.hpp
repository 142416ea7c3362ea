// Fills the tables of multirate_table.hpp.

template <class Real>
inline constexpr PolyphaseKernels<Real> table<PolyphaseKernels<Real>>{
    .lanes = lanes<Real>, .tabulated = tabulated_polyphase, .cubic = cubic_polyphase};

template <class Real>
inline constexpr UpfirdnKernels<Real> table<UpfirdnKernels<Real>>{
    .lanes = lanes<Real>,
    .real = {component_dot_products<1>, decimate<1>, fir<1>},
    .complex = {component_dot_products<2>, decimate<2>, fir<2>},
    .sparse_fir = sparse_fir,
    .checksum = checksum,
    .add_times_i = add_times_i};

template <class Real>
inline constexpr FrameKernels<Real> table<FrameKernels<Real>>{.taper = taper<false>, .taper_and_add = taper<true>};
