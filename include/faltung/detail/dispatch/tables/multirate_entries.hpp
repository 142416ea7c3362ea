// Fills the tables of multirate_table.hpp.

template <class Real>
inline constexpr PolyphaseKernels<Real> table<PolyphaseKernels<Real>>{
    .lanes = lanes<Real>, .tabulated = tabulated_polyphase, .cubic = cubic_polyphase};

template <class Real>
inline constexpr UpfirdnKernels<Real> table<UpfirdnKernels<Real>>{.lanes = lanes<Real>};

template <class Real>
inline constexpr FrameKernels<Real> table<FrameKernels<Real>>{.taper = taper<false>, .taper_and_add = taper<true>};
