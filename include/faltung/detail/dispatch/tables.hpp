// Every kernel table, and all else that the kernels use: nothing may be included inside a target region.
#pragma once

#include "../base/buffer.hpp"
#include "../base/macros.hpp"
#include "../base/unit_root.hpp"
#include "convolution_table.hpp"
#include "cosine_table.hpp"
#include "fft_table.hpp"
#include "isa_choice.hpp"
#include "layout_table.hpp"
#include "multirate_table.hpp"
#include "sparse_table.hpp"
#include "stream_table.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>
