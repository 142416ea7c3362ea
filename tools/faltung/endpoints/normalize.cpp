#include "normalize.hpp"

#include "../base/report.hpp"
#include "../io/descriptor.hpp"

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

class Normalizer final : public Sink {
public:
    Normalizer(std::unique_ptr<Sink> sink, std::size_t channels) : sink_(std::move(sink)), channels_(channels) {}

    void write(Planes<const float> planes, std::size_t frames) override { hold(planes, frames); }
    void write(Planes<const double> planes, std::size_t frames) override { hold(planes, frames); }

    void finish() override {
        if (peak_ == 0) warn("the result is silent, so --normalize leaves it as it is");
        if (peak_ > 0) sink_->gain = gain * sink_->full_scale() / peak_;
        held_.seek(0);
        if (doubles_)
            pass_on<double>();
        else
            pass_on<float>();
        sink_->finish();
    }

private:
    template <class Real>
    void hold(Planes<const Real> planes, std::size_t frames) {
        for (const Real* const plane : planes) {
            Real peak = 0;
            for (std::size_t i = 0; i < frames; ++i) peak = std::max(peak, std::abs(plane[i]));
            peak_ = std::max<double>(peak_, peak);
            held_.write({reinterpret_cast<const char*>(plane), frames * sizeof(Real)});
        }
        pieces_.push_back(frames);
        doubles_ = sizeof(Real) == sizeof(double);
    }

    template <class Real>
    void pass_on() {
        for (const std::size_t frames : pieces_) {
            Buffers<Real> piece(channels_, frames);
            held_.read(piece[0], channels_ * frames * sizeof(Real));
            sink_->write(Planes<const Real>(piece.from(0)), frames);
        }
    }

    std::unique_ptr<Sink> sink_;
    std::size_t channels_;
    Descriptor held_ = Descriptor::scratch();
    std::vector<std::size_t> pieces_;
    bool doubles_ = false;
    double peak_ = 0;
};

} // namespace

std::unique_ptr<Sink> normalizing(std::unique_ptr<Sink> sink, std::size_t channels) {
    return std::make_unique<Normalizer>(std::move(sink), channels);
}

} // namespace cli
