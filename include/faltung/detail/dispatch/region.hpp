// What targets.hpp compiles for each instruction set: the kernels, and the tables that point to them. Like the kernels,
// this file and the entries have no include guard.

FALTUNG_BEGIN_KERNELS
#include "../kernels/all.hpp"
FALTUNG_END_KERNELS

/// This instruction set's kernels of one kind. Each kind is a specialisation.
template <class Table>
inline constexpr Table table{};

#include "tables/convolution_entries.hpp"
#include "tables/fft_entries.hpp"
#include "tables/image_entries.hpp"
#include "tables/layout_entries.hpp"
#include "tables/multirate_entries.hpp"
#include "tables/power_of_two_entries.hpp"
#include "tables/product_entries.hpp"
#include "tables/sparse_entries.hpp"
#include "tables/stream_entries.hpp"

// After fft_entries.hpp, whose classes of instruction sets they share.
#include "tables/batch_entries.hpp"
#include "tables/cosine_entries.hpp"
