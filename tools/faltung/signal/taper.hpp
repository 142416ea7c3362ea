// The windows that --window names.
#pragma once

#include "../options.hpp"

#include <faltung/window.hpp>

namespace cli {

inline faltung::Window window_of(Taper taper) {
    switch (taper) {
    case Taper::hamming: return faltung::Window::hamming();
    case Taper::blackman: return faltung::Window::blackman();
    case Taper::rectangular: return faltung::Window::rectangular();
    case Taper::hann: break;
    }
    return faltung::Window::hann();
}

} // namespace cli
