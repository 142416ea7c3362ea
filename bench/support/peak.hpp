// The processor's peak rate of arithmetic, as a bound on any direct FIR.
#pragma once

#include <cstddef>
#include <string_view>

namespace bench {

/// Does about `count` multiply-adds of floats in registers, with the widest vectors of the named instruction set.
void multiply_adds(std::string_view isa, std::size_t count);

} // namespace bench
