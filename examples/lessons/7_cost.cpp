// What the FFT costs, and when overlap-save beats the direct sum: by the textbook's count, and by the clock.
#include "support/lesson.hpp"

#include <faltung/convolve.hpp>
#include <faltung/cost_model.hpp>
#include <faltung/detail/fft/radix2.hpp>
#include <faltung/isa.hpp>

#include <algorithm>
#include <chrono>

using namespace lessons;

namespace {

// A complex number that counts its multiplications. The library's own radix-2 code runs on it.
struct Counted {
    Complex value;
    static inline double multiplications = 0;

    friend Counted operator+(Counted a, Counted b) { return {a.value + b.value}; }
    friend Counted operator-(Counted a, Counted b) { return {a.value - b.value}; }
    friend Counted operator*(Counted a, Counted b) {
        ++multiplications;
        return {a.value * b.value};
    }
};

double multiplications_in_fft(const Reals& x) {
    const auto n = static_cast<double>(x.size());
    std::vector<Counted> twiddles;
    for (const double k : displacement(x.size() / 2)) twiddles.push_back({std::polar(1.0, -2 * pi * k / n)});
    std::vector<Counted> data(x.size());
    for (std::size_t j = 0; j < x.size(); ++j) data[j].value = x[j];

    Counted::multiplications = 0;
    faltung::detail::radix2_transform<Counted>(data, twiddles);
    return Counted::multiplications;
}

Reals every_other(const Reals& values) {
    Reals some;
    for (std::size_t i = 1; i < values.size() - 2; i += 2) some.push_back(values[i]);
    return some;
}

void count_radix2(Lesson& lesson) {
    Reals sizes;
    Reals counted;
    Reals formula;
    Reals direct;
    for (const double stages : displacement(12, 1, 1)) {
        const double n = std::exp2(stages);
        sizes.push_back(n);
        counted.push_back(multiplications_in_fft(displacement(static_cast<std::size_t>(n))));
        formula.push_back(n / 2 * stages);
        direct.push_back(n * n);
    }

    ask("The definition of the DFT takes n² complex multiplications. How many does the radix-2 FFT take?");
    show({{"length n", every_other(sizes)},
          {"counted as it runs", every_other(counted)},
          {"(n/2)·log₂n", every_other(formula)}});
    notice("There are log₂n stages of n/2 butterflies, with one multiplication each. At 1024 points that is 5120 in "
           "place of a million.");

    Figure figure("radix2", 1, 1, 340);
    figure
        .panel({"The cost of one DFT", "length n", "complex multiplications",
                "set logscale xy; set xtics 2,2; set xrange [1.7:4800]; set yrange [0.5:3e7]; set key top left; "
                "set lmargin 12; set ytics ('1' 1, '100' 1e2, '10⁴' 1e4, '10⁶' 1e6)"})
        .line(sizes, direct, "direct sum, n²", Colour::grey)
        .line(sizes, formula, "(n/2)·log₂n")
        .rings(sizes, counted, "counted");
    lesson.draw(figure);
}

constexpr std::size_t max_taps = 1024;

double best_cost(std::size_t taps) { return faltung::overlap_save_cost(taps, faltung::cheapest_fft_size(taps)); }

// The first of `taps` from which `fast` stays below `direct`; 0 if there is none.
double crossover(const Reals& taps, const Reals& direct, const Reals& fast) {
    std::size_t first = taps.size();
    while (first > 0 && fast[first - 1] < direct[first - 1]) --first;
    return first < taps.size() ? taps[first] : 0;
}

void count_overlap_save(Figure& figure) {
    const Reals some = {4, 10, 40, 100, 1000};
    Reals sizes;
    Reals costs;
    for (const double m : some) {
        sizes.push_back(static_cast<double>(faltung::cheapest_fft_size(static_cast<std::size_t>(m))));
        costs.push_back(best_cost(static_cast<std::size_t>(m)));
    }
    ask("The direct sum takes one multiplication a tap for each output. From how many taps on is overlap-save "
        "cheaper?");
    show({{"taps", some}, {"best FFT size", sizes}, {"complex multiplications an output", costs}});

    const Reals taps = displacement(max_taps, 1, 1);
    Reals complex_cost;
    Reals real_cost;
    for (std::size_t m = 1; m <= max_taps; ++m) {
        complex_cost.push_back(best_cost(m));
        real_cost.push_back(4 * best_cost(m));
    }
    show({{"on complex data it wins from (taps)", Reals{crossover(taps, taps, complex_cost)}},
          {"on real data", Reals{crossover(taps, taps, real_cost)}}});
    notice("Its cost grows only with the logarithm of the taps. On real data it wins later, since a tap is then one "
           "real multiplication, while a complex one in the FFT is still four.");

    const std::string settings =
        "set logscale xy; set xtics 1,4; set xrange [1:1024]; set yrange [1:1024]; set key top left";
    figure.panel({"Counted, complex: wins from 8 taps", "taps", "multiplications a sample", settings})
        .line(taps, taps, "direct", Colour::orange)
        .line(taps, complex_cost, "overlap-save");
    figure.panel({"Counted, real: wins from 44 taps", "taps", "multiplications a sample", settings})
        .line(taps, taps, "direct", Colour::orange)
        .line(taps, real_cost, "overlap-save");
}

// The best of several runs, in nanoseconds a sample.
template <class Sample>
double time_per_sample(std::size_t taps, faltung::Method method) {
    const std::vector<Sample> x(std::size_t{1} << 16U, 0.5F);
    const std::vector<Sample> h(taps, 0.25F);
    const faltung::ConvolutionPlan<Sample> plan(h, x.size(), {.method = method});
    std::vector<Sample> y(plan.output_size());
    Reals times;
    for (int run = 0; run < 15; ++run) {
        const auto start = std::chrono::steady_clock::now();
        plan.execute(x, y);
        times.push_back(std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count());
    }
    return *std::min_element(times.begin(), times.end()) / static_cast<double>(x.size());
}

template <class Sample>
void measure(Figure& figure, const std::string& kind) {
    const Reals taps = {1, 2, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 512, max_taps};
    Reals direct;
    Reals fast;
    for (const double m : taps) {
        direct.push_back(time_per_sample<Sample>(static_cast<std::size_t>(m), faltung::Method::direct));
        fast.push_back(time_per_sample<Sample>(static_cast<std::size_t>(m), faltung::Method::overlap_save));
    }
    const auto from = static_cast<int>(crossover(taps, direct, fast));
    const std::string title =
        "Timed, " + kind + (from == 0 ? ": never wins" : ": wins from " + std::to_string(from) + " taps");
    const std::string label = "ns a sample (float, " + std::string(faltung::isa_name()) + ")";
    say(title + ".");
    figure.panel({title, "taps", label, "set logscale xy; set xtics 1,4; set xrange [1:1024]; set key top left"})
        .line(taps, direct, "direct", Colour::orange)
        .line(taps, fast, "overlap-save");
}

} // namespace

int main(int argc, char** argv) {
    Lesson lesson(argc, argv);
    count_radix2(lesson);

    Figure figure("cost", 2, 2, 300);
    count_overlap_save(figure);
    if (lesson.draws()) {
        ask("Does the clock agree with the count, on this machine?");
        measure<std::complex<float>>(figure, "complex");
        measure<float>(figure, "real");
        notice("The count leaves out additions and memory, and the direct sum suits a processor's vectors well. So the "
               "library chooses its method by predicted time, not by this count.");
    }
    lesson.draw(figure);
    return lesson.status();
}
