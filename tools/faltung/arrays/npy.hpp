// NumPy's .npy files.
#pragma once

#include "../io/bytes.hpp"
#include "../table/table.hpp"

namespace cli {

inline constexpr std::string_view npy_magic = "\x93NUMPY";

/// Reads a vector or matrix of real numbers. `size` is the file's, if it is known; the header is checked against it
/// before any sample is read. Throws Error for any other content.
Array read_npy(const Peek& peek, std::optional<std::uint64_t> size);

/// The header of `rows` rows of little-endian floats that have `bytes` bytes each. One column is a vector. Its length
/// does not depend on `rows`.
std::string make_npy_header(std::uint64_t rows, std::size_t columns, std::size_t bytes);

} // namespace cli
