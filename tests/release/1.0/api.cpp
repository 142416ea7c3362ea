// Every public header, name and option of release 1.0, used as its manual shows. Option structs are also filled by
// position, and results unpacked, since programs count on the order of their fields.
#include <faltung/block.hpp>
#include <faltung/convolution_plan.hpp>
#include <faltung/convolve.hpp>
#include <faltung/convolve_nd.hpp>
#include <faltung/correlate.hpp>
#include <faltung/cost_model.hpp>
#include <faltung/dtft.hpp>
#include <faltung/faltung.hpp>
#include <faltung/fft.hpp>
#include <faltung/fft_plan.hpp>
#include <faltung/fftn.hpp>
#include <faltung/fftn_plan.hpp>
#include <faltung/fir_design.hpp>
#include <faltung/frequencies.hpp>
#include <faltung/isa.hpp>
#include <faltung/matrix.hpp>
#include <faltung/options.hpp>
#include <faltung/realtime.hpp>
#include <faltung/reference.hpp>
#include <faltung/sequence.hpp>
#include <faltung/spectrum.hpp>
#include <faltung/version.hpp>
#include <faltung/window.hpp>
#include <faltung/workspace.hpp>

#include "convolution.hpp"
#include "expect.hpp"
#include "streams.hpp"
#include "toolbox.hpp"
#include "transforms.hpp"

#include <cstdio>
#include <string_view>

#if FALTUNG_VERSION_MAJOR != 1 || !defined(FALTUNG_VERSION_MINOR) || !defined(FALTUNG_VERSION_PATCH)
#error "the version macros are gone"
#endif
#if !__has_include(<faltung/compile_kernels.hpp>)
#error "the header that compiles the kernels is gone"
#endif

int main() {
    EXPECT(std::string_view(faltung::version).starts_with("1."));
    EXPECT(!faltung::isa_name().empty());
    release::transforms();
    release::transform_plans();
    release::arrays();
    release::memory();
    release::convolutions();
    release::correlations();
    release::convolution_plans();
    release::block_stream<faltung::OverlapAdd>();
    release::block_stream<faltung::OverlapSave>();
    release::real_time();
    release::windows_and_filters();
    release::spectra();
    release::sequences();
    release::matrices();
    std::printf("release 1.0: %d promises held, %d did not\n", release::held, release::broken);
    return release::broken == 0 ? 0 : 1;
}
