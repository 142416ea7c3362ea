// The page "Cosine and sine transforms".
#pragma once

#include "../1.0/expect.hpp"

#include <faltung/dct.hpp>
#include <faltung/dct_plan.hpp>
#include <faltung/dctn.hpp>
#include <faltung/reference.hpp>

#include <stdexcept>

namespace release {

inline void cosines_and_sines() {
    namespace reference = faltung::reference;
    constexpr auto ortho = faltung::Norm::ortho;
    const Reals x{1, 2};
    EXPECT(is_vector_of<double>(faltung::dct(x)) && equal(faltung::dct(x), {6, -1.4142136}));
    EXPECT(equal(faltung::dst(x), {4.2426407, -2}) && equal(faltung::dct(x, 1), {3, -1}));
    EXPECT(equal(faltung::idct(faltung::dct(x)), x) && equal(faltung::idst(faltung::dst(x)), x));
    EXPECT(equal(faltung::idct(faltung::dct(x, {.norm = ortho}), {.norm = ortho}), x));
    EXPECT(equal(faltung::idst(faltung::dst(x, {.norm = ortho}), {.norm = ortho}), x));
    EXPECT(equal(reference::dct(x), {6, -1.4142136}) && equal(reference::idst(reference::dst(x)), x));
    for (int type = 1; type <= 4; ++type) {
        EXPECT(equal(faltung::dct(x, type, {.norm = ortho}), reference::dct(x, type, ortho)));
        EXPECT(equal(faltung::dst(x, type, {.norm = ortho}), reference::dst(x, type, ortho)));
        EXPECT(equal(faltung::idct(x, type), reference::idct(x, type)));
        EXPECT(equal(faltung::idst(x, type), reference::idst(x, type)));
    }
    EXPECT(throws<std::invalid_argument>([&] { return faltung::dct(x, 5); }));
}

inline void cosine_arrays() {
    const faltung::FftOptions ortho{.norm = faltung::Norm::ortho};
    const faltung::ArrayLayout columns{.shape = {2, 2}, .axes = {0}};
    const Reals x{1, 2, 3, 4};
    EXPECT(equal(faltung::dctn(x, {2, 2}, ortho), {5, -1, -2, 0}));
    EXPECT(equal(faltung::dstn(x, {2, 2}, ortho), {5, -1, -2, 0}));
    EXPECT(equal(faltung::dctn(x, columns, 1), {4, 6, -2, -2}));
    EXPECT(equal(faltung::idctn(faltung::dctn(x, {2, 2}, 3, ortho), {2, 2}, 3, ortho), x));
    EXPECT(equal(faltung::idstn(faltung::dstn(x, {2, 2}, 4, ortho), {2, 2}, 4, ortho), x));
    EXPECT(equal(faltung::idctn(faltung::dctn(x, columns), columns, 2, ortho),
                 faltung::idctn(faltung::dctn(x, columns, 2), columns, ortho)));
    EXPECT(equal(faltung::idstn(faltung::dstn(x, columns), columns, 2), x));
    EXPECT(equal(faltung::idstn(faltung::dstn(x, columns, 2), columns), x));
    EXPECT(equal(faltung::idctn(faltung::dctn(x, {4}), {4}), x) &&
           equal(faltung::idstn(faltung::dstn(x, {4}), {4}), x));
}

/// `want` is the transform of 1, 2.
template <template <class> class Plan>
void cosine_plan(const Reals& want) {
    const Plan<double> plan(2);
    faltung::Workspace workspace = plan.workspace();
    EXPECT(plan.size() == 2 && plan.type() == 2 && !plan.describe().empty());
    EXPECT(Plan<double>(2, 4, {.threads = 2}).type() == 4 && Plan<double>(2, {.threads = 2}).type() == 2);
    Reals y(2);
    plan.forward(Reals{1, 2}, y);
    EXPECT(equal(y, want));
    plan.inverse(y, y);
    plan.forward(y, y, workspace);
    plan.inverse(y, y, workspace);
    EXPECT(equal(y, {1, 2}));
    Reals batch{1, 2, 2, 4};
    plan.forward_batch(batch, batch);
    EXPECT(equal(batch, {want[0], want[1], 2 * want[0], 2 * want[1]}));
    plan.inverse_batch(batch, batch);
    plan.forward_batch(batch, batch, workspace);
    plan.inverse_batch(batch, batch, workspace);
    EXPECT(equal(batch, {1, 2, 2, 4}));
}

} // namespace release
