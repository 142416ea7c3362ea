// Every kind of kernel, and the plain loops around it, on memory that begins or ends at an inaccessible page. One
// access outside ends the program. The other folders test accuracy; here a result need only show that the call ran.
#include "support/catch.hpp"
#include "support/guard_pages.hpp"
#include "support/signals.hpp"

#include <faltung/faltung.hpp>

#include <algorithm>
#include <complex>
#include <cstddef>
#include <span>
#include <vector>

namespace guards_test {
namespace {

using namespace faltung;
using support::Guard;
using support::noise;
using Shape = std::vector<std::size_t>;

/// Guards one end of all that a test allocates. Inputs and outputs touch the page exactly, whatever their size.
class Guarded {
public:
    explicit Guarded(Guard guard) : guard_(guard), heap_(guard) { release_cache(); }

    template <class T>
    [[nodiscard]] support::GuardedBuffer<T> zeros(std::size_t size) const {
        return {size, guard_};
    }
    template <class T>
    [[nodiscard]] support::GuardedBuffer<T> copy(const std::vector<T>& values) const {
        return {values, guard_};
    }

private:
    Guard guard_;
    support::GuardedHeap heap_;
};

template <class Got, class Want>
bool is_close(const Got& got, const Want& want) {
    return support::relative_error(got, want) < 1e-4;
}

/// All that are short enough for a kernel of their own, and then some for each algorithm and first pass.
Shape lengths() {
    Shape all{96,  97,  100, 101, 105, 121, 128, 135,  143,  157,  160,  191,  200,  225,  256,  263,  303,  320,
              343, 384, 480, 512, 583, 625, 735, 1000, 1009, 1024, 1331, 1715, 2310, 2401, 3125, 4096, 6000, 32768};
    for (std::size_t n = 1; n <= 81; ++n) all.push_back(n);
    return all;
}

/// Runs forward(in, out) and inverse(in, out) between guarded buffers, and tells whether the signal came back.
template <class Sample, class Bin, class Forward, class Inverse>
bool returns(const Guarded& guarded, std::size_t samples, std::size_t bins, const Forward& forward,
             const Inverse& inverse) {
    const auto x = guarded.copy(noise<Sample>(samples));
    const auto spectrum = guarded.zeros<Bin>(bins);
    const auto back = guarded.zeros<Sample>(samples);
    forward(x.read_only(), spectrum.span());
    inverse(spectrum.read_only(), back.span());
    return is_close(back.span(), x.span());
}

template <class Sample, class Bin, class Plan>
bool batches_return(const Guarded& guarded, const Plan& plan, std::size_t bins) {
    Workspace workspace = plan.workspace();
    const auto forward = [&](auto in, auto out) { plan.forward_batch(in, out, workspace); };
    const auto inverse = [&](auto in, auto out) { plan.inverse_batch(in, out, workspace); };
    bool all = true;
    for (const std::size_t count : plan.size() <= 40 ? Shape{1, 3, 8} : Shape{1, 2}) // 8 fill the batch kernels
        all &= returns<Sample, Bin>(guarded, count * plan.size(), count * bins, forward, inverse);
    return all;
}

template <class Sample, class Bin, class Plan>
bool array_returns(const Guarded& guarded, const Plan& plan, std::size_t bins) {
    Workspace workspace = plan.workspace();
    return returns<Sample, Bin>(
        guarded, plan.size(), bins, [&](auto in, auto out) { plan.forward(in, out, workspace); },
        [&](auto in, auto out) { plan.inverse(in, out, workspace); });
}

template <class Real, class Plan>
bool parts_return(const Guarded& guarded, const Plan& plan) {
    Workspace workspace = plan.workspace();
    const auto x = noise<Real>(plan.size());
    const auto re = guarded.copy(x);
    const auto im = guarded.copy(x);
    plan.forward(re.span(), im.span(), re.span(), im.span(), workspace);
    plan.inverse(re.span(), im.span(), re.span(), im.span(), workspace);
    return is_close(re.span(), x) && is_close(im.span(), x);
}

TEMPLATE_TEST_CASE("transforms and their batches stay inside their buffers", "[guards]", float, double) {
    using Complex = std::complex<TestType>;
    const Guarded guarded(GENERATE(Guard::before, Guard::after));
    for (const std::size_t n : lengths()) {
        CAPTURE(n);
        const FftPlan<TestType> plan(n);
        CHECK(batches_return<Complex, Complex>(guarded, plan, n));
        CHECK(parts_return<TestType>(guarded, plan));
        CHECK(batches_return<TestType, Complex>(guarded, RealFftPlan<TestType>(n), n / 2 + 1));
        for (int type = 1; type <= 4 && n > 1 && n <= 1024; ++type) {
            CHECK(batches_return<TestType, TestType>(guarded, DctPlan<TestType>(n, type), n));
            if (n % 3 == 0) CHECK(batches_return<TestType, TestType>(guarded, DstPlan<TestType>(n, type), n));
        }
    }
}

TEMPLATE_TEST_CASE("columns and strided copies stay inside their arrays", "[guards]", float, double) {
    using Complex = std::complex<TestType>;
    const Guarded guarded(GENERATE(Guard::before, Guard::after));
    for (const std::size_t n : Shape{2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 15, 16, 20, 22, 32, 66, 101, 600})
        for (const std::size_t width : Shape{2, 3, 4, 7, 8, 16, 19}) {
            CAPTURE(n, width);
            const ArrayLayout columns{.shape = {n, width}, .axes = {0}};
            const FftnPlan<TestType> plan(columns);
            const RealFftnPlan<TestType> real_plan(columns);
            CHECK(array_returns<Complex, Complex>(guarded, plan, plan.size()));
            CHECK(parts_return<TestType>(guarded, plan));
            CHECK(array_returns<TestType, Complex>(guarded, real_plan, real_plan.bins()));

            const auto rows = static_cast<std::ptrdiff_t>(n);
            const FftnPlan<TestType> transposing({.shape = {n, width}, .spectrum_strides = {1, rows}});
            CHECK(array_returns<Complex, Complex>(guarded, transposing, plan.size()));

            const auto x = guarded.copy(noise<TestType>(n * width));
            const auto cosines = guarded.copy(dctn(x.read_only(), columns));
            CHECK(is_close(idctn(cosines.read_only(), columns), x.span()));
        }
}

template <class Sample, class Tap>
void check_convolutions(const Guarded& guarded) {
    for (const std::size_t n : Shape{1, 7, 64, 129, 1000, 2048})
        for (const std::size_t taps : Shape{1, 2, 9, 64, 257}) {
            const auto x = guarded.copy(noise<Sample>(n));
            const auto h = guarded.copy(noise<Tap>(taps, 2));
            const auto want = reference::convolve(x.span(), h.span());
            for (const Method method : {Method::direct, Method::fft, Method::overlap_add, Method::overlap_save}) {
                CAPTURE(n, taps, method);
                const ConvolutionPlan<Sample> plan(h.read_only(), n, {.method = method});
                Workspace workspace = plan.workspace();
                const auto y = guarded.zeros<Sample>(plan.output_size());
                plan.execute(x.read_only(), y.span(), workspace);
                CHECK(is_close(y.span(), want));
            }
        }
}

TEMPLATE_TEST_CASE("each method of convolution stays inside its buffers", "[guards]", float, double) {
    const Guarded guarded(GENERATE(Guard::before, Guard::after));
    check_convolutions<TestType, TestType>(guarded);
    check_convolutions<std::complex<TestType>, TestType>(guarded);
    check_convolutions<std::complex<TestType>, std::complex<TestType>>(guarded);
}

TEMPLATE_TEST_CASE("convolution in two dimensions stays inside its arrays", "[guards]", float, double) {
    const Guarded guarded(GENERATE(Guard::before, Guard::after));
    for (const Shape& shape : {Shape{8, 8}, Shape{5, 37}, Shape{33, 130}})
        for (const Shape& taps : {Shape{1, 2}, Shape{3, 3}, Shape{4, 7}})
            for (const Mode mode : {Mode::full, Mode::valid}) {
                const auto x = guarded.copy(noise<TestType>(shape[0] * shape[1]));
                const auto h = guarded.copy(noise<TestType>(taps[0] * taps[1], 2));
                const auto by = [&](Method method) {
                    return convolve_nd(x.read_only(), shape, h.read_only(), taps, {.mode = mode, .method = method})
                        .values;
                };
                CHECK(is_close(by(Method::direct), by(Method::fft)));
            }
}

/// What process(in, out) makes of `x` in calls of `call` samples, each between guarded buffers.
template <class Real, class Process>
std::vector<Real> in_calls(const Guarded& guarded, const std::vector<Real>& x, std::size_t call,
                           const Process& process) {
    const auto in = guarded.zeros<Real>(call);
    const auto out = guarded.zeros<Real>(call);
    std::vector<Real> y(x.size());
    for (std::size_t done = 0; done < x.size(); done += call) {
        std::copy_n(x.data() + done, call, in.span().data());
        process(std::span<const Real>(in.span()), out.span());
        std::copy_n(out.span().data(), call, y.data() + done);
    }
    return y;
}

TEMPLATE_TEST_CASE("streams stay inside the buffers of each call", "[guards]", float, double) {
    const Guarded guarded(GENERATE(Guard::before, Guard::after));
    for (const std::size_t call : Shape{1, 13, 64, 100, 512})
        for (const std::size_t taps : Shape{5, 300, 5000}) {
            CAPTURE(call, taps);
            const auto x = noise<TestType>(12'000 / call * call);
            const auto h = guarded.copy(noise<TestType>(taps, 2));
            const auto whole = convolve(x, h.read_only());
            const auto filters = [&](auto&& stream, const auto& process) {
                const auto y = in_calls(guarded, x, call, [&](auto in, auto out) { process(stream, in, out); });
                return is_close(std::span(y).subspan(stream.latency()),
                                std::span(whole).first(y.size() - stream.latency()));
            };
            const auto mono = [](auto& stream, auto in, auto out) { stream.process(in, out); };
            CHECK(filters(OverlapAdd<TestType>(h.read_only(), {.block = 512}), mono));
            CHECK(filters(OverlapSave<TestType>(h.read_only(), {.block = 512}), mono));
            CHECK(filters(RealtimeConvolver<TestType>(h.read_only(), {.block = 64}), mono));
            CHECK(filters(MatrixConvolver<TestType>(1, 1, {{0, 0, h.read_only()}}),
                          [](auto& stream, auto in, auto out) { stream.process({in}, {out}); }));
        }
}

TEMPLATE_TEST_CASE("polyphase filters stay inside their buffers", "[guards]", float, double) {
    const Guarded guarded(GENERATE(Guard::before, Guard::after));
    for (const std::size_t n : Shape{1, 33, 1024, 3001}) {
        CAPTURE(n);
        const auto x = guarded.copy(noise<TestType>(n));
        const auto h = guarded.copy(noise<TestType>(37, 2));
        for (const std::size_t up : Shape{1, 2, 3, 7}) {
            const auto all = upfirdn(x.read_only(), h.read_only(), up);
            std::vector<TestType> fifths;
            for (std::size_t j = 0; j < all.size(); j += 5) fifths.push_back(all[j]);
            CHECK(is_close(upfirdn(x.read_only(), h.read_only(), up, 5), fifths));
        }
        for (const double rate : {96'000.0, 44'100.0, 16'000.0, 47'999.37}) { // the last has no table of phases
            Resampler<TestType> resampler(48'000, rate);
            const auto out = guarded.zeros<TestType>(resampler.max_output(n));
            const auto written = out.span().first(resampler.process(x.read_only(), out.span()));
            std::vector<TestType> y = resampler.flush();
            y.insert(y.begin(), written.begin(), written.end());
            CHECK(is_close(y, resample(x.read_only(), 48'000, rate)));
        }
    }
}

TEMPLATE_TEST_CASE("frames stay inside their signals", "[guards]", float, double) {
    const Guarded guarded(GENERATE(Guard::before, Guard::after));
    for (const std::size_t segment : Shape{4, 12, 30, 64, 250}) {
        CAPTURE(segment);
        const StftOptions options{.segment = segment};
        const auto signal = noise<TestType>(1000);
        const auto x = guarded.copy(signal);
        CHECK(is_close(istft(stft(x.read_only(), options), signal.size(), options), signal));

        StftStream<TestType> stream(options);
        const auto y = in_calls(guarded, signal, 125, [&](auto in, auto out) { stream.process(in, out, [](auto) {}); });
        CHECK(is_close(std::span(y).subspan(stream.latency()), std::span(signal).first(y.size() - stream.latency())));
        CHECK(welch(x.read_only(), {.segment = segment}).values == welch(signal, {.segment = segment}).values);
    }
}

} // namespace
} // namespace guards_test
