#include "lesson.hpp"

#include <faltung/detail/base/text.hpp>

#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>

namespace lessons {
namespace {

using faltung::detail::text;

// The lessons' values are below 1000 and pass through a few short transforms, each good to about 1e-16 of that.
constexpr double rounding = 1e-12;

// To four decimals; adding 0 turns −0 into 0.
double rounded(double value) { return std::round(value * 1e4) / 1e4 + 0.0; }

std::string listed(const Complexes& values) {
    constexpr std::size_t most = 16;
    std::string out;
    for (std::size_t i = 0; i < values.size() && i < most; ++i) {
        const double imaginary = rounded(values[i].imag());
        out += text({i == 0 ? "" : ", ", rounded(values[i].real())});
        if (imaginary != 0) out += text({imaginary > 0 ? "+" : "", imaginary, "i"});
    }
    return text({"[", out, values.size() > most ? ", ...]" : "]"});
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

Complexes product(const Complexes& a, const Complexes& b) {
    Complexes out(a.size());
    for (std::size_t k = 0; k < a.size(); ++k) out[k] = a[k] * b.at(k);
    return out;
}

Lesson::Lesson(int argc, char** argv) : draws_(argc > 1) {
    if (!draws_) return;
    if (argc > 2 || argv[1][0] == '-') {
        std::fprintf(stderr, "usage: %s [FOLDER]\nPrints the lesson's results, and draws its figures in FOLDER.\n",
                     argv[0]);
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

void Lesson::expect(const std::string& claim, const Complexes& got, const Complexes& want) {
    bool right = got.size() == want.size();
    for (std::size_t i = 0; right && i < got.size(); ++i) right = std::abs(got[i] - want[i]) <= rounding;
    report(right, claim, listed(got), listed(want));
}

void Lesson::expect(const std::string& claim, const Reals& got, const Reals& want) {
    expect(claim, Complexes(got.begin(), got.end()), Complexes(want.begin(), want.end()));
}

void Lesson::expect(const std::string& claim, double got, double want, double tolerance) {
    report(std::abs(got - want) <= tolerance + rounding, claim, text({rounded(got)}), text({want}));
}

void Lesson::report(bool right, const std::string& claim, const std::string& got, const std::string& want) {
    std::printf("%s %s\n      %s\n", right ? "ok   " : "WRONG", claim.c_str(), got.c_str());
    if (right) return;
    std::printf("      should be %s\n", want.c_str());
    failed_ = true;
}

void Lesson::draw(const Figure& figure) {
    if (!draws_) return;
    std::FILE* const gnuplot = popen("gnuplot", "w"); // NOLINT(cert-env33-c): a fixed command.
    if (gnuplot != nullptr) std::fputs(figure.script().c_str(), gnuplot);
    if (gnuplot != nullptr && pclose(gnuplot) == 0) {
        std::printf("drew  %s.png\n", figure.name().c_str());
    } else {
        std::fprintf(stderr, "cannot draw %s.png: gnuplot failed or is not installed\n", figure.name().c_str());
        failed_ = true;
    }
}

} // namespace lessons
