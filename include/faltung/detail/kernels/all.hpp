// The kernels, written once for any vector width. simd/targets.hpp includes this file once for each instruction set,
// inside that set's namespace. So the files in this folder have no include guard and include nothing else.

template <class Real>
inline constexpr std::size_t lanes = sizeof(Vector<Real>) / sizeof(Real);

/// This instruction set's kernels of one kind. Each kind is a specialisation, which follows its kernels.
template <class Table>
inline constexpr Table table{};

// Each file builds on those above it.
// clang-format off
#include "split.hpp"
#include "transpose.hpp"
#include "dft.hpp"
#include "scrambled_pass.hpp"
#include "leaf.hpp"
#include "fir.hpp"
#include "sparse_fir.hpp"
#include "elementwise.hpp"
#include "convolution_table.hpp"
#include "interleaved.hpp"
#include "column_pass.hpp"
#include "turn.hpp"
#include "untangle.hpp"
#include "chirp.hpp"
#include "fft_table.hpp"
#include "partition_sums.hpp"
#include "spread.hpp"
#include "stream_table.hpp"
// clang-format on
