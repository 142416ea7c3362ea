// Every public header, name and option that release 1.2 added, used as its manual shows. Option structs are also filled
// by position, and results unpacked, since programs count on the order of their fields. MPI has a program of its own.
#include <faltung/version.hpp>

#include "../1.0/expect.hpp"
#include "audio.hpp"
#include "images.hpp"

#include <cstdio>

#if FALTUNG_VERSION_MAJOR != 1 || FALTUNG_VERSION_MINOR < 2
#error "this is no 1.x from 1.2 on"
#endif

int main() {
    release::products();
    release::upfirdn_stream();
    release::new_rates();
    release::live_responses();
    release::equiripple();
    release::padded_frames();
    release::image_plan();
    release::separable_and_matching();
    release::shifted_arrays();
    release::cosine_array_plan<faltung::DctnPlan>({40, -5.6568542, -11.313708, 0});
    release::cosine_array_plan<faltung::DstnPlan>({20, -5.6568542, -11.313708, 0});
    release::cross_spectra();
    release::short_forms();
    std::printf("release 1.2: %d promises held, %d did not\n", release::held, release::broken);
    return release::broken == 0 ? 0 : 1;
}
