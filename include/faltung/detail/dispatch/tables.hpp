// Every kernel table, and all else that the kernels use: nothing may be included inside a target region.
#pragma once

#include "../base/buffer.hpp"
#include "../base/macros.hpp"
#include "../base/unit_root.hpp"
#include "isa_choice.hpp"
#include "tables/batch_table.hpp"
#include "tables/convolution_table.hpp"
#include "tables/cosine_table.hpp"
#include "tables/fft_table.hpp"
#include "tables/image_table.hpp"
#include "tables/layout_table.hpp"
#include "tables/multirate_table.hpp"
#include "tables/power_of_two_table.hpp"
#include "tables/product_table.hpp"
#include "tables/sparse_table.hpp"
#include "tables/stream_table.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>
