// A stream's clock.
#pragma once

#include "../base/macros.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>

FALTUNG_BEGIN_DETAIL

/// Samples since a stream began.
using Time = std::uint64_t;

/// How far `time` is into its block, and that block's number. `block` is a power of two.
constexpr std::size_t phase(Time time, std::size_t block) { return static_cast<std::size_t>(time & (block - 1)); }
constexpr Time block_number(Time time, std::size_t block) { return time >> std::countr_zero(block); }

FALTUNG_END_NAMESPACE
