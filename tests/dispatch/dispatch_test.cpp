#include "support/catch.hpp"

#include <faltung/detail/dispatch/caches.hpp>
#include <faltung/detail/dispatch/dispatch.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <map>
#include <string>
#include <utility>

#if defined(__linux__)
#include <unistd.h>
#endif

namespace dispatch_test {
namespace {

using namespace faltung::detail;

TEMPLATE_TEST_CASE("lanes_of agrees with the kernels of every set that runs here", "[dispatch]", float, double,
                   long double) {
    widest_where(widest_isa(), [](Isa isa) {
        CHECK(lanes_of<TestType>(isa) == kernels<FftKernels, TestType>(isa).lanes);
        CHECK((kernels<CopyKernels, TestType>(isa).copy != nullptr) == has_short_kernels(isa_for<TestType>(isa)));
        return false;
    });
}

TEST_CASE("a planner gets the widest set that suits it, among those that the processor has", "[dispatch]") {
    STATIC_REQUIRE(widest_filled_by<float>(16, Isa::avx512) == Isa::avx512);
    STATIC_REQUIRE(widest_filled_by<float>(15, Isa::avx512) == Isa::avx2);
    STATIC_REQUIRE(widest_filled_by<double>(3, Isa::avx512) == Isa::sse2);
    STATIC_REQUIRE(widest_filled_by<float>(100, Isa::neon) == Isa::neon);
    STATIC_REQUIRE(widest_filled_by<float>(3, Isa::neon) == Isa::portable);
    STATIC_REQUIRE(widest_filled_by<float>(1, Isa::avx2) == Isa::portable);
    STATIC_REQUIRE(widest_with_short_kernels(Isa::avx512) == Isa::avx2);
    STATIC_REQUIRE(widest_with_short_kernels(Isa::wasm) == Isa::wasm);
}

TEST_CASE("only Zen 4 is taken to halve its wide vectors", "[dispatch]") {
    STATIC_REQUIRE(halves_wide_vectors(0x00A10F11));  // EPYC 9004
    STATIC_REQUIRE(halves_wide_vectors(0x00A60F12));  // Ryzen 7000
    STATIC_REQUIRE(!halves_wide_vectors(0x00B00F21)); // Zen 5
    STATIC_REQUIRE(!halves_wide_vectors(0x000606A6)); // Ice Lake
    CHECK(instruction_cost(Isa::avx2) == 1);
}

/// Answers of cpuid, by leaf and subleaf. Only the registers that describe caches are kept.
using Record = std::map<std::pair<std::uint32_t, std::uint32_t>, CpuidLeaf>;

std::uint32_t decoded(const Record& record) {
    return decode_cpuid_caches([&](std::uint32_t leaf, std::uint32_t subleaf) {
        const auto found = record.find({leaf, subleaf});
        return found == record.end() ? CpuidLeaf{} : found->second;
    });
}

constexpr std::uint32_t kib(std::uint32_t first, std::uint32_t second) { return second << 16 | first; }

TEST_CASE("a Xeon's second-level cache is that of leaf 4", "[dispatch]") {
    // From the `cpuid -r` of a guest on EC2's m5.metal that Firecracker's authors published with their T2CL template.
    Record xeon{{{0, 0}, {0x16, 0, 0, 0}},
                {{4, 0}, {0x04000121, 0x01C0003F, 0x3F, 0}},
                {{4, 1}, {0x04000122, 0x01C0003F, 0x3F, 0}},
                {{4, 2}, {0x04000143, 0x03C0003F, 0x3FF, 0}},
                {{4, 3}, {0x04004163, 0x0280003F, 0xBFFF, 4}},
                {{0x80000000, 0}, {0x80000008, 0, 0, 0}},
                {{0x80000006, 0}, {0, 0, 0x01006040, 0}}};
    CHECK(decoded(xeon) == kib(32, 1024));
    xeon[{4, 1}].ecx = 0x7F; // the instruction cache does not count
    xeon[{4, 2}].ecx = 0x7FF;
    CHECK(decoded(xeon) == kib(32, 2048));
    xeon[{0, 0}].eax = 2; // firmware can hide leaf 4
    CHECK(decoded(xeon) == kib(32, 256));
}

TEST_CASE("AMD's caches are those of the extended leaves", "[dispatch]") {
    Record zen_5{{{0, 0}, {0x1C, 0, 0, 0}},
                 {{0x80000000, 0}, {0x80000021, 0, 0, 0}},
                 {{0x80000005, 0}, {0, 0, 0x300C0140, 0}},
                 {{0x80000006, 0}, {0, 0, 0x04008140, 0}}};
    CHECK(decoded(zen_5) == kib(48, 1024));
    zen_5[{0x80000006, 0}].ecx = 0x02008140;
    CHECK(decoded(zen_5) == kib(48, 512));
}

TEST_CASE("a processor that reports nothing, or never ends its list, gets common sizes", "[dispatch]") {
    CHECK(decoded({}) == kib(32, 1024));
    CHECK(decode_cpuid_caches([](std::uint32_t, std::uint32_t) { return CpuidLeaf{~0U, ~0U, ~0U, ~0U}; }) ==
          kib(255, 1024));
}

#if defined(__linux__)
TEST_CASE("other processors' caches are those that Linux lists", "[dispatch]") {
    const auto folder = std::filesystem::temp_directory_path() / ("faltung-caches-" + std::to_string(getpid()));
    const auto list = [&](const char* index, const char* level, const char* type, const char* size) {
        std::filesystem::create_directories(folder / index);
        std::ofstream(folder / index / "level") << level << '\n';
        std::ofstream(folder / index / "type") << type << '\n';
        if (size != nullptr) std::ofstream(folder / index / "size") << size << '\n';
    };
    CHECK(read_listed_caches(folder.c_str(), 64) == kib(64, 1024));
    list("index0", "1", "Data", nullptr); // virtual machines may leave the size out
    list("index1", "1", "Instruction", "48K");
    list("index2", "2", "Unified", "2048K");
    list("index3", "3", "Unified", "32768K");
    CHECK(read_listed_caches(folder.c_str(), 64) == kib(64, 2048));
    list("index0", "1", "Data", "32K");
    CHECK(read_listed_caches(folder.c_str(), 64) == kib(32, 2048));
    std::filesystem::remove_all(folder);
}
#endif

} // namespace
} // namespace dispatch_test
