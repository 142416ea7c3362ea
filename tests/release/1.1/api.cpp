// Every public header, name and option that release 1.1 added, used as its manual shows. Option structs are also filled
// by position, and results unpacked, since programs count on the order of their fields.
#include <faltung/analytic_signal.hpp>
#include <faltung/array_layout.hpp>
#include <faltung/czt.hpp>
#include <faltung/dct.hpp>
#include <faltung/dct_plan.hpp>
#include <faltung/dctn.hpp>
#include <faltung/deconvolve.hpp>
#include <faltung/matrix_convolver.hpp>
#include <faltung/minimum_phase.hpp>
#include <faltung/resample.hpp>
#include <faltung/stft.hpp>
#include <faltung/upfirdn.hpp>
#include <faltung/version.hpp>

#include "../1.0/expect.hpp"
#include "cosine.hpp"
#include "layouts.hpp"
#include "streams.hpp"
#include "toolbox.hpp"

#include <cstdio>

#if FALTUNG_VERSION_MAJOR != 1 || FALTUNG_VERSION_MINOR < 1
#error "this is no 1.x from 1.1 on"
#endif

int main() {
    release::cosines_and_sines();
    release::cosine_arrays();
    release::cosine_plan<faltung::DctPlan>({6, -1.4142136});
    release::cosine_plan<faltung::DstPlan>({4.2426407, -2});
    release::layouts();
    release::split_parts();
    release::convolutions_along_axes();
    release::real_taps();
    release::changing_routes();
    release::rates();
    release::short_time();
    release::windows_and_filters();
    release::welch_options();
    release::other_transforms();
    std::printf("release 1.1: %d promises held, %d did not\n", release::held, release::broken);
    return release::broken == 0 ? 0 : 1;
}
