// What targets.hpp compiles for each instruction set: the kernels, and the tables that point to them. Like the kernels,
// this file and the entries have no include guard.

#include "../kernels/all.hpp"

/// This instruction set's kernels of one kind. Each kind is a specialisation.
template <class Table>
inline constexpr Table table{};

#include "convolution_entries.hpp"
#include "fft_entries.hpp"
#include "layout_entries.hpp"
#include "multirate_entries.hpp"
#include "sparse_entries.hpp"
#include "stream_entries.hpp"

#include "cosine_entries.hpp" // after fft_entries.hpp, whose classes of instruction sets it shares
