// Sets aside the macros of windows.h, Qt and Xlib that would rewrite the library's code. Every public header starts
// with this file and ends with pop_macros.hpp, so neither has an include guard.

#include "macros.hpp"

// The first header of libstdc++ removes min and max for good, and its later headers count on that.
#include <cstddef>

#pragma push_macro("min")
#pragma push_macro("max")
#pragma push_macro("small")
#pragma push_macro("slots")
#pragma push_macro("Complex")
#undef min
#undef max
#undef small
#undef slots
#undef Complex
