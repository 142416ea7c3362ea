// The options that RealtimeConvolver and MatrixConvolver share.
#pragma once

#include <cstddef>

FALTUNG_BEGIN_PUBLIC

struct RealtimeOptions {
    std::size_t block = 64;   ///< The usual call size, for which the work is planned; 0 means 64. Any size is right.
    std::size_t max_taps = 0; ///< The longest response allowed; 0 means as long as the first.
};

FALTUNG_END_NAMESPACE
