// The kernels, written once for any vector width. They are compiled once for each instruction set, inside that set's
// namespace. So the files in this folder have no include guard and include nothing else.

template <class Real>
inline constexpr std::size_t lanes = sizeof(Vector<Real>) / sizeof(Real);

// Each file builds on those above it.
// clang-format off
#include "split.hpp"
#include "transpose.hpp"
#include "dft.hpp"
#include "elementwise.hpp"

#include "convolution/padded_copy.hpp"
#include "convolution/scrambled_butterfly.hpp"
#include "convolution/scrambled_pass.hpp"
#include "convolution/leaf_stages.hpp"
#include "convolution/leaf.hpp"
#include "convolution/run_sums.hpp"
#include "convolution/fir.hpp"
#include "convolution/sparse_fir.hpp"
#include "convolution/image_rows.hpp"
#include "convolution/moments.hpp"
#include "convolution/partition_sums.hpp"
#include "convolution/head_sum.hpp"

#include "interleaved.hpp"
#include "spectrum_product.hpp"
#include "fft/legs.hpp"
#include "fft/first_pass.hpp"
#include "fft/twiddle_pass.hpp"
#include "fft/short_dft.hpp"
#include "fft/single_dft.hpp"
#include "fft/matrix_product.hpp"
#include "fft/untangle.hpp"
#include "fft/half_spectrum.hpp"
#include "fft/real_first_pass.hpp"
#include "fft/batch_dft.hpp"
#include "fft/pointwise.hpp"

#include "power_of_two/block_pass.hpp"
#include "power_of_two/real_pass.hpp"
#include "power_of_two/row_pass.hpp"
#include "power_of_two/real_row.hpp"
#include "power_of_two/short_real.hpp"

#include "layout/column_pass.hpp"
#include "layout/real_columns.hpp"
#include "layout/rearrange.hpp"

#include "cosine/reorder.hpp"
#include "cosine/rotations.hpp"
#include "cosine/r2r_product.hpp"

#include "multirate/polyphase.hpp"
#include "multirate/components.hpp"
#include "multirate/component_fir.hpp"
#include "multirate/taper.hpp"
// clang-format on
