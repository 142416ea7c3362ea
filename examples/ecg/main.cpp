// clean_ecg FILE RATE MAINS: reads one sample a line, and prints the cleaned samples.
#include "clean_ecg.hpp"

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <stdexcept>
#include <string>

namespace {

constexpr const char* blanks = " \t\r";

double number(const std::string& text, const std::string& name) {
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    const auto used = static_cast<std::size_t>(end - text.c_str());
    if (used == 0 || text.find_first_not_of(blanks, used) != std::string::npos || !std::isfinite(value))
        throw std::runtime_error(name + " is not one finite number");
    return value;
}

std::vector<double> read_samples(const std::string& path) {
    std::ifstream file(path);
    std::vector<double> samples;
    std::string line;
    for (std::size_t row = 1; std::getline(file, line); ++row) {
        if (row == 1 && line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3); // a byte-order mark
        if (line.find_first_not_of(blanks) != std::string::npos)
            samples.push_back(number(line, path + ": line " + std::to_string(row)));
    }
    if (!file.eof()) throw std::runtime_error("cannot read " + path);
    if (samples.empty()) throw std::runtime_error(path + " holds no samples");
    return samples;
}

} // namespace

int main(int argc, char** argv) try {
    if (argc != 4) throw std::runtime_error("give FILE RATE MAINS, such as ecg.txt 360 60");
    const auto cleaned = clean_ecg(read_samples(argv[1]), number(argv[2], "RATE"), number(argv[3], "MAINS"));
    for (const double sample : cleaned) std::printf("%.9g\n", sample);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) throw std::runtime_error("cannot write the result");
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "clean_ecg: %s\n", error.what());
    return 1;
}
