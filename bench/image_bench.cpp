// Filters and template matching on an image, beside OpenCV; and a bank of filters. One thread each.
#include "support/signals.hpp"
#include "support/table.hpp"

#include <faltung/convolution_nd_plan.hpp>
#include <faltung/convolve_nd.hpp>
#include <faltung/convolve_separable.hpp>
#include <faltung/match_template.hpp>

#ifdef FALTUNG_HAVE_OPENCV
#include <opencv2/imgproc.hpp>
#endif

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace {

using bench::Contender;

constexpr std::size_t rows = 1080, columns = 1920;
constexpr faltung::ConvolveOptions mirrored{.mode = faltung::Mode::same, .boundary = faltung::Boundary::mirror};

enum class Job { dense, separable, matching };

/// OpenCV correlates, so our filters are its own reversed. Both sides make their result.
std::vector<float> by_faltung(Job job, std::span<const float> x, std::span<const float> h, std::size_t side) {
    if (job == Job::matching) return faltung::match_template(x, {rows, columns}, h, {side, side}).values;
    if (job == Job::dense) return faltung::correlate_nd(x, {rows, columns}, h, {side, side}, mirrored).values;
    const std::vector<float> line(h.first(side).rbegin(), h.first(side).rend());
    return faltung::convolve_separable(x, {rows, columns}, {line, line}, mirrored).values;
}

#ifdef FALTUNG_HAVE_OPENCV
cv::Mat by_opencv(Job job, std::span<float> x, std::span<float> h, std::size_t side) {
    const cv::Mat image(rows, columns, CV_32F, x.data());
    const cv::Mat kernel(static_cast<int>(side), static_cast<int>(side), CV_32F, h.data());
    cv::Mat y;
    if (job == Job::dense) cv::filter2D(image, y, -1, kernel);
    if (job == Job::separable) cv::sepFilter2D(image, y, -1, kernel.row(0), kernel.row(0));
    if (job == Job::matching) cv::matchTemplate(image, kernel, y, cv::TM_CCOEFF_NORMED);
    return y;
}
#endif

void measure(Job job, const std::string& name, const std::string& title) {
    bench::Table table(name, title + " on a 1080 x 1920 image, float", "kernel", "us", {{"faltung", "OpenCV"}});
    auto x = bench::noise<float>(rows * columns);
    std::vector<float> y(x.size());
    for (const std::size_t side : {3U, 5U, 9U, 15U, 31U, 63U}) {
        auto h = bench::noise<float>(side * side, 2);
        std::vector<Contender> contenders{{"faltung", [&] { benchmark::DoNotOptimize(by_faltung(job, x, h, side)); }}};
        const faltung::ConvolutionNdPlan<float> plan(h, {side, side}, {rows, columns}, mirrored);
        auto workspace = plan.workspace();
        if (job == Job::dense) contenders.emplace_back("plan", [&] { plan.execute(x, y, workspace); });
#ifdef FALTUNG_HAVE_OPENCV
        cv::setNumThreads(1);
        const cv::Mat theirs = by_opencv(job, x, h, side);
        bench::require_agreement(name, by_faltung(job, x, h, side), std::span(theirs.ptr<float>(), theirs.total()));
        contenders.emplace_back("OpenCV", [&] { benchmark::DoNotOptimize(by_opencv(job, x, h, side)); });
#endif
        table.measure(std::to_string(side) + " x " + std::to_string(side), 1000, contenders);
    }
    table.report();
}

/// What sharing the signal's transform saves, beside the same filters on as many copies of the signal.
void bank() {
    constexpr std::size_t filters = 32, length = 48'000;
    bench::Table table("bank", "32 filters on 48,000 samples, float", "taps", "us", {{"one signal", "copies"}});
    const auto x = bench::noise<float>(length);
    std::vector<float> copies;
    for (std::size_t i = 0; i < filters; ++i) copies.insert(copies.end(), x.begin(), x.end());
    for (const std::size_t taps : {255U, 2047U}) {
        const auto h = bench::noise<float>(filters * taps, 2);
        const auto on = [&](const std::string& name, std::span<const float> signals) -> Contender {
            return {name, [&, signals] {
                        const faltung::ArrayLayout layout{.shape = {signals.size() / length, length}, .axes = {1}};
                        benchmark::DoNotOptimize(faltung::convolve_nd(signals, layout, h, {filters, taps}));
                    }};
        };
        table.measure(taps, 1000, {on("one signal", x), on("copies", copies)});
    }
    table.report();
}

} // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv,
                      {{"dense", [] { measure(Job::dense, "dense", "Any kernel"); }},
                       {"separable", [] { measure(Job::separable, "separable", "A separable kernel"); }},
                       {"matching", [] { measure(Job::matching, "matching", "Template matching"); }},
                       {"bank", bank}});
}
