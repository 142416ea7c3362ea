// Cosine and sine transforms of arrays that are planned once and run many times. They keep the promises of FftnPlan,
// and its calls throw for the same causes.
#pragma once

#include "detail/base/push_macros.hpp"

#include "array_layout.hpp"
#include "detail/base/array_ref.hpp"
#include "detail/base/ownership.hpp"
#include "detail/fft/cosine/cosine_options.hpp"
#include "detail/fft/cosine/r2r_array.hpp"
#include "detail/fft/nd/layout_fft.hpp"
#include "options.hpp"
#include "workspace.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The members of DctnPlan and DstnPlan.
template <RealType Real, Wave Kind>
class TrigonometricArrayPlan {
    using In = ArrayRef<const Real>;
    using Out = ArrayRef<Real>;

public:
    [[nodiscard]] const std::vector<std::size_t>& shape() const { return state_->layout.signal.shape; }
    [[nodiscard]] std::size_t size() const { return state_->layout.signal.elements; }
    [[nodiscard]] int type() const { return state_->type; }
    [[nodiscard]] std::string describe() const {
        return text({sine ? "DST-" : "DCT-", type(), " of ", name_of(shape()), " reals", state_->ways[0].describe()});
    }
    [[nodiscard]] Workspace workspace() const { return WorkspaceAccess::make<Real>(state_->work_reals); }

    void forward(In in, Out out) const { run(in, out, false, nullptr); }
    void forward(In in, Out out, Workspace& workspace) const { run(in, out, false, &workspace); }
    void inverse(In in, Out out) const { run(in, out, true, nullptr); }
    void inverse(In in, Out out, Workspace& workspace) const { run(in, out, true, &workspace); }

protected:
    TrigonometricArrayPlan(const ArrayLayout& layout, long long type, const FftOptions& options)
        : state_(share<State>(layout, type, options)) {}

private:
    static constexpr bool sine = Kind == Wave::sine;
    static constexpr const char* planning = sine ? "DstnPlan" : "DctnPlan";

    struct State {
        // The layout checks spans. Whether the algorithm suits a length depends on the type, so that is checked below.
        State(const ArrayLayout& given, long long number, const FftOptions& options)
            : layout(planning, CheckedLayout(planning, given, Domain::complex),
                     {options.norm, Algorithm::automatic, options.threads}),
              type(static_cast<int>(number)) {
            std::vector<R2rAlong> along;
            long double period = 1;
            for (const std::size_t axis : layout.axes) {
                along.push_back({axis, checked_r2r(planning, Kind, number, given.shape[axis], options)});
                period *= static_cast<long double>(along.back().problem.period());
            }
            for (const bool inverse : {false, true}) {
                RowColumn<Real>& way = ways[inverse ? 1 : 0];
                if (layout.can_run(inverse))
                    way = plan_r2r_array(given.shape, along, layout.input(inverse).strides,
                                         layout.output(inverse).strides,
                                         norm_factor<Real>(options.norm, inverse, period));
                work_reals = std::max(work_reals, way.work_reals());
                for (R2rAlong& axis : along) axis.problem = axis.problem.inverse();
            }
        }

        FftLayout<Real, Domain::complex> layout; // both sides have one type and shape, as in a complex DFT
        int type;
        RowColumn<Real> ways[2]; // by inverse
        std::size_t work_reals = 0;
    };

    void run(In in, Out out, bool inverse, Workspace* workspace) const {
        const char* function = inverse ? (sine ? "DstnPlan::inverse" : "DctnPlan::inverse")
                                       : (sine ? "DstnPlan::forward" : "DctnPlan::forward");
        const auto& layout = state_->layout;
        layout.check(function, in, out, inverse);
        state_->ways[inverse ? 1 : 0].run(address_of(in.data() + layout.input(inverse).origin),
                                          address_of(out.data() + layout.output(inverse).origin),
                                          work_in<Real>(function, workspace, state_->work_reals), layout.threads());
    }

    Shared<State> state_;
};

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// The planned form of `dctn` and `idctn`, along every axis of a row-major array or along the axes of a layout. `in`
/// may be `out` if both have the same strides. The type is 2 if left out. The constructors throw as those of DctPlan
/// and FftnPlan do.
template <detail::RealType Real>
class DctnPlan : public detail::TrigonometricArrayPlan<Real, detail::Wave::cosine> {
public:
    DctnPlan(const ArrayLayout& layout, std::integral auto type, const FftOptions& options = {})
        : detail::TrigonometricArrayPlan<Real, detail::Wave::cosine>(layout, static_cast<long long>(type), options) {}
    template <detail::ShapeType Shape = std::vector<std::size_t>>
    DctnPlan(const Shape& shape, std::integral auto type, const FftOptions& options = {})
        : DctnPlan(ArrayLayout{shape}, type, options) {}

    explicit DctnPlan(const ArrayLayout& layout, const FftOptions& options = {}) : DctnPlan(layout, 2, options) {}
    template <detail::ShapeType Shape = std::vector<std::size_t>>
    explicit DctnPlan(const Shape& shape, const FftOptions& options = {}) : DctnPlan(ArrayLayout{shape}, 2, options) {}
};

/// The same for the discrete sine transform.
template <detail::RealType Real>
class DstnPlan : public detail::TrigonometricArrayPlan<Real, detail::Wave::sine> {
public:
    DstnPlan(const ArrayLayout& layout, std::integral auto type, const FftOptions& options = {})
        : detail::TrigonometricArrayPlan<Real, detail::Wave::sine>(layout, static_cast<long long>(type), options) {}
    template <detail::ShapeType Shape = std::vector<std::size_t>>
    DstnPlan(const Shape& shape, std::integral auto type, const FftOptions& options = {})
        : DstnPlan(ArrayLayout{shape}, type, options) {}

    explicit DstnPlan(const ArrayLayout& layout, const FftOptions& options = {}) : DstnPlan(layout, 2, options) {}
    template <detail::ShapeType Shape = std::vector<std::size_t>>
    explicit DstnPlan(const Shape& shape, const FftOptions& options = {}) : DstnPlan(ArrayLayout{shape}, 2, options) {}
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
