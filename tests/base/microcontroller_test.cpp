// What stands in for printf and for wide atomics on a microcontroller. `./dev matrix cortex-m7` runs the rest there.
#include "support/catch.hpp"

#include <faltung/detail/base/text.hpp>
#include <faltung/detail/base/threads/atomics.hpp>

#include <atomic>
#include <cmath>
#include <cstdint>
#include <limits>
#include <random>
#include <thread>
#include <vector>

TEST_CASE("numbers in messages read as printf would write them", "[text]") {
    using faltung::detail::NumberText;
    using Limits = std::numeric_limits<double>;
    CHECK(faltung::detail::text({0, " ", -7, " ", 10U, " ", std::numeric_limits<std::int64_t>::min(), " ",
                                 std::numeric_limits<std::uint64_t>::max()}) ==
          "0 -7 10 -9223372036854775808 18446744073709551615");

    std::vector<double> values{0.0, 1, 0.1, 0.1F, 44100.5, 1e-4, 1e-5, 1e9, 1e10, 9999999999.0, 0.99999999999, 1e100};
    values.insert(values.end(), {Limits::max(), Limits::denorm_min(), Limits::infinity(), Limits::quiet_NaN()});
    std::mt19937_64 engine(1); // NOLINT(cert-*): the test is repeatable
    for (int exponent = -150; exponent < 50; ++exponent)
        values.push_back(std::ldexp(static_cast<double>(engine() >> 11), exponent));
    for (const double value : values)
        for (const double either : {value, -value}) {
            NumberText ours;
            NumberText printed;
            CHECK(ours.add_real_without_printf(either) == printed.add_real(either));
        }
}

TEST_CASE("a 64-bit number in two words is never read torn, nor going back", "[atomics]") {
    constexpr std::uint64_t both_halves = (std::uint64_t{1} << 32) + 1;
    constexpr std::uint64_t last = 200'000 * both_halves;
    faltung::detail::TwoWordAtomic number;
    std::thread writer([&] {
        for (std::uint64_t value = 0; value <= last; value += both_halves)
            number.store(value, std::memory_order_release);
    });
    bool whole = true;
    for (std::uint64_t seen = 0; seen != last;) {
        const std::uint64_t value = number.load(std::memory_order_acquire);
        whole = whole && value % both_halves == 0 && value >= seen;
        seen = value;
    }
    writer.join();
    CHECK(whole);
}
