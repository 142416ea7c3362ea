// ctest names the launcher and the program in the environment, and runs this in a folder of the build.
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/convolve.hpp>

#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

namespace {

std::string read_text(const char* path) {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

std::vector<float> read_floats(const char* path) {
    const std::string bytes = read_text(path);
    REQUIRE(bytes.size() % sizeof(float) == 0);
    std::vector<float> values(bytes.size() / sizeof(float));
    std::memcpy(values.data(), bytes.data(), bytes.size());
    return values;
}

void write_floats(const char* path, const std::vector<float>& values) {
    std::ofstream(path, std::ios::binary)
        .write(reinterpret_cast<const char*>(values.data()),
               static_cast<std::streamsize>(values.size() * sizeof(float)));
}

/// Whether it succeeds. What it prints is in log.txt.
bool mpi_filter(int ranks, const std::string& arguments) {
    REQUIRE(std::getenv("MPI_FILTER") != nullptr);
    const std::string command = R"("$MPIRUN" --host localhost:3 --oversubscribe --bind-to none -n )" +
                                std::to_string(ranks) + R"( "$MPI_FILTER" )" + arguments + " >log.txt 2>&1";
    return std::system(command.c_str()) == 0;
}

void check_filter(int ranks, std::size_t samples, std::size_t taps, const std::string& chunk) {
    const auto x = support::noise<float>(samples);
    const auto h = support::noise<float>(taps, 2);
    write_floats("x.f32", x);
    write_floats("h.f32", h);
    write_floats("y.f32", std::vector<float>(2 * (samples + taps), 1)); // an older, longer result
    const bool succeeded = mpi_filter(ranks, "x.f32 h.f32 y.f32 " + chunk);
    CAPTURE(ranks, samples, taps, read_text("log.txt"));
    REQUIRE(succeeded);
    CHECK(support::relative_error(read_floats("y.f32"), faltung::convolve(x, h)) <=
          support::tolerance<float>(samples + taps));
}

} // namespace

TEST_CASE("1, 2 and 3 ranks give the result of one process", "[mpi]") {
    for (const int ranks : {1, 2, 3}) check_filter(ranks, 200'003, 1500, ranks == 2 ? "" : "30000");
}

TEST_CASE("a halo may be longer than a rank's part, and a rank may have no part", "[mpi]") {
    check_filter(3, 100, 1000, "64");
    check_filter(3, 1, 2, "");
}

TEST_CASE("bad files stop all ranks with a message, and nothing is lost", "[mpi]") {
    const std::vector<float> x{1, 2, 3};
    write_floats("x.f32", x);
    write_floats("y.f32", x);
    std::ofstream("odd.f32") << "12345";
    const auto fails_with = [](const std::string& arguments, const std::string& message) {
        const bool succeeded = mpi_filter(2, arguments);
        const std::string log = read_text("log.txt");
        CAPTURE(log);
        CHECK(!succeeded);
        CHECK(log.find(message) != std::string::npos);
    };
    fails_with("missing.f32 x.f32 y.f32", "cannot open missing.f32");
    fails_with("odd.f32 x.f32 y.f32", "odd.f32 has 5 bytes");
    fails_with("x.f32 y.f32 ./x.f32", "the output would overwrite an input");
    CHECK(read_floats("x.f32") == x);
    CHECK(read_floats("y.f32") == x);
}
