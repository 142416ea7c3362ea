#include "lesson.hpp"

#include <faltung/detail/base/text.hpp>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <system_error>

namespace lessons {
namespace {

using faltung::detail::text;

constexpr std::size_t line_width = 100;

// The columns that UTF-8 text takes: one for each byte that starts a character.
std::size_t width_of(const std::string& words) {
    const auto starts = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; };
    return static_cast<std::size_t>(std::count_if(words.begin(), words.end(), starts));
}

void print_paragraph(const std::string& words) {
    std::istringstream stream(words);
    std::string line;
    for (std::string word; stream >> word; line += (line.empty() ? "" : " ") + word)
        if (width_of(line) + 1 + width_of(word) > line_width) std::puts(std::exchange(line, "").c_str());
    std::printf("%s\n\n", line.c_str());
}

// To two decimals; adding 0 turns −0 into 0.
double rounded(double value) { return std::round(value * 100) / 100 + 0.0; }

std::string written(Complex value) {
    const double real = rounded(value.real());
    const double imaginary = rounded(value.imag());
    if (imaginary == 0) return text({real});
    const std::string multiple = std::abs(imaginary) == 1 ? "" : text({std::abs(imaginary)});
    if (real == 0) return text({imaginary < 0 ? "-" : "", multiple, "i"});
    return text({real, imaginary < 0 ? "-" : "+", multiple, "i"});
}

} // namespace

Reals real_parts(const Complexes& z) {
    Reals out(z.size());
    for (std::size_t k = 0; k < z.size(); ++k) out[k] = z[k].real();
    return out;
}

Reals imaginary_parts(const Complexes& z) {
    Reals out(z.size());
    for (std::size_t k = 0; k < z.size(); ++k) out[k] = z[k].imag();
    return out;
}

Reals magnitudes(const Complexes& z) {
    Reals out(z.size());
    for (std::size_t k = 0; k < z.size(); ++k) out[k] = std::abs(z[k]);
    return out;
}

Reals decibels(Reals magnitudes) {
    for (double& level : magnitudes) level = 20 * std::log10(std::max(level, 1e-6));
    return magnitudes;
}

Complexes product(const Complexes& a, const Complexes& b) {
    Complexes out(a.size());
    for (std::size_t k = 0; k < a.size(); ++k) out[k] = a[k] * b.at(k);
    return out;
}

void ask(const std::string& question) { print_paragraph("QUESTION: " + question); }
void say(const std::string& words) { print_paragraph(words); }
void notice(const std::string& words) { print_paragraph("Notice: " + words); }

void show(const std::vector<Row>& rows) {
    std::size_t label_width = 0;
    std::vector<std::size_t> widths;
    for (const Row& row : rows) {
        label_width = std::max(label_width, width_of(row.label));
        widths.resize(std::max(widths.size(), row.values.size()));
        for (std::size_t i = 0; i < row.values.size(); ++i)
            widths[i] = std::max(widths[i], written(row.values[i]).size());
    }
    for (const Row& row : rows) {
        std::string line = "    " + row.label + std::string(label_width - width_of(row.label), ' ') + " |";
        for (std::size_t i = 0; i < row.values.size(); ++i) {
            const std::string number = written(row.values[i]);
            line += std::string(widths[i] + 2 - number.size(), ' ') + number;
        }
        std::puts(line.c_str());
    }
    std::puts("");
}

Lesson::Lesson(int argc, char** argv) : draws_(argc > 1) {
    if (!draws_) return;
    if (argc > 2 || argv[1][0] == '-') {
        std::fprintf(stderr, "usage: %s [FOLDER]\nPrints the lesson, and draws its figures in FOLDER.\n", argv[0]);
        std::exit(2); // NOLINT(concurrency-mt-unsafe): the lessons have one thread.
    }
    // Entering the folder keeps its name out of the shell command and the gnuplot script.
    std::error_code error;
    std::filesystem::create_directories(argv[1], error);
    if (!error) std::filesystem::current_path(argv[1], error);
    if (error) {
        std::fprintf(stderr, "cannot draw in %s: %s\n", argv[1], error.message().c_str());
        std::exit(1); // NOLINT(concurrency-mt-unsafe)
    }
#ifdef SIGPIPE
    std::signal(SIGPIPE, SIG_IGN); // A missing gnuplot is reported, not fatal.
#endif
}

void Lesson::draw(const Figure& figure) {
    if (!draws_) return;
    std::FILE* const gnuplot = popen("gnuplot", "w"); // NOLINT(cert-env33-c): a fixed command.
    if (gnuplot != nullptr) std::fputs(figure.script().c_str(), gnuplot);
    if (gnuplot != nullptr && pclose(gnuplot) == 0) {
        std::printf("The picture is %s.png.\n\n", figure.name().c_str());
    } else {
        std::fprintf(stderr, "cannot draw %s.png: gnuplot failed or is not installed\n", figure.name().c_str());
        failed_ = true;
    }
}

} // namespace lessons
