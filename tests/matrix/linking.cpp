// Takes the addresses that a linker may refuse: of the vtables, type information, functions and static members that
// belong to public types, or to a program's own templates over them.
#include <faltung/faltung.hpp>

#include <any>
#include <cstddef>
#include <functional>
#include <memory>
#include <typeinfo>
#include <vector>

namespace {

const std::vector<float> ones(4, 1);

template <class Type>
struct Counted {
    static inline int count = 0;
};

template <class... Types>
bool have_types_and_members() {
    return ((typeid(Types) != typeid(int) && ++Counted<Types>::count == 1) && ...);
}

} // namespace

const faltung::ConvolutionPlan<float> lasting(ones, ones.size()); // its destructor's address goes to atexit

int main() {
    using namespace faltung;
    const bool named =
        have_types_and_members<FftPlan<float>, RealFftPlan<float>, FftnPlan<float>, RealFftnPlan<float>, DctPlan<float>,
                               DstPlan<float>, ConvolutionPlan<float>, OverlapAdd<float>, OverlapSave<float>,
                               RealtimeConvolver<float>, MatrixConvolver<float>, Resampler<float>, StftStream<float>,
                               WelchEstimator<float>, Circulant<float>, Toeplitz<float>, Window, Workspace, ArrayLayout,
                               FftOptions, Method>();
    const auto shared = std::make_shared<ConvolutionPlan<float>>(lasting);
    const std::any erased = *shared;
    const std::function<std::size_t(const ConvolutionPlan<float>&)> outputs = &ConvolutionPlan<float>::output_size;
    const auto& plan = *std::any_cast<ConvolutionPlan<float>>(&erased);
    std::vector<float> y(outputs(plan));
    plan.execute(ones, y);
    return named && y[3] > 3.99F && y[3] < 4.01F ? 0 : 1;
}
