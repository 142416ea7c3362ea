// Which standard headers faltung.hpp brings in. This file includes nothing else, and the test is that it compiles.
#include <faltung/faltung.hpp>

// Programs rely on getting these from it.
using std::accumulate;       // <numeric>
using std::array;            // <array>
using std::complex;          // <complex>
using std::hypot;            // <cmath>
using std::invalid_argument; // <stdexcept>
using std::make_unique;      // <memory>
using std::optional;         // <optional>
using std::sort;             // <algorithm>
using std::span;             // <span>
using std::string;           // <string>
using std::vector;           // <vector>
using std::numbers::pi;      // <numbers>

// These are slow to parse. Other standard libraries may include them of their own accord.
#if defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE == 12
#if defined(_GLIBCXX_CHRONO) || defined(_GLIBCXX_CONDITION_VARIABLE) || defined(_GLIBCXX_FUNCTIONAL) ||                \
    defined(_GLIBCXX_IOSTREAM) || defined(_GLIBCXX_MAP) || defined(_GLIBCXX_MUTEX) || defined(_GLIBCXX_RANDOM) ||      \
    defined(_GLIBCXX_RANGES) || defined(_GLIBCXX_THREAD) || defined(_GLIBCXX_UNORDERED_MAP)
#error "faltung.hpp includes a standard header that slows every user's build"
#endif
#endif
