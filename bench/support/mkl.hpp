// Intel's MKL as a peer. It is loaded at run time from the folder that FALTUNG_BENCH_MKL names.
#pragma once

namespace bench {

/// A handle for dlsym to MKL on one thread, held to our instruction set; null if FALTUNG_BENCH_MKL is not set. The
/// first call prints which code MKL reports, and throws if that is not its code for our instruction set.
void* mkl_library();

} // namespace bench
