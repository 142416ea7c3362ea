#include "mkl.hpp"

#include <faltung/isa.hpp>

#include <dlfcn.h>

#include <cstdlib>
#include <iostream>
#include <stdexcept>
#include <string>
#include <string_view>

/// MKL asks this before it chooses its code, and falls back on SSE2 where the processor is not Intel's. The program
/// exports this definition, which replaces MKL's own. Releases after 2024 no longer ask.
extern "C" [[gnu::visibility("default")]] int mkl_serv_intel_cpu_true() { return 1; }

namespace bench {
namespace {

/// The code that MKL has chosen, from its MKL_CBWR_* constant. Its version text names none on AMD's processors.
std::string_view name_of_branch(int branch) {
    switch (branch) {
    case 8: return "SSE4_2";
    case 10: return "AVX2";
    case 12:
    case 14: return "AVX512";
    default: return "generic";
    }
}

/// Our instruction set as a value of MKL_ENABLE_INSTRUCTIONS, which knows nothing narrower than SSE4.2.
std::string like_ours() {
    return faltung::isa_name() == "avx512" ? "AVX512" : faltung::isa_name() == "avx2" ? "AVX2" : "SSE4_2";
}

[[noreturn]] void fail(const std::string& cause) { throw std::runtime_error("FALTUNG_BENCH_MKL: " + cause); }

// NOLINTBEGIN(concurrency-mt-unsafe)
void* load(const std::string& folder) {
    const auto open = [&](const char* name, int flags) {
        void* library = dlopen((folder + "/libmkl_" + name + ".so").c_str(), RTLD_LAZY | flags);
        if (library == nullptr) fail(dlerror());
        return library;
    };
    open("core", RTLD_GLOBAL);
    open("sequential", RTLD_GLOBAL);
#ifdef RTLD_DEEPBIND
    return open("intel_lp64", RTLD_DEEPBIND); // or its own calls would reach FFTW's functions of the same names
#else
    fail("this system cannot keep MKL apart from FFTW");
#endif
}

void* load_and_check() {
    const char* folder = std::getenv("FALTUNG_BENCH_MKL");
    if (folder == nullptr || *folder == '\0') return nullptr;
    const std::string wanted = like_ours();
    setenv("MKL_ENABLE_INSTRUCTIONS", wanted.c_str(), 1);
    void* library = load(folder);

    auto* const branch = reinterpret_cast<int (*)()>(dlsym(library, "MKL_CBWR_Get_Auto_Branch"));
    if (branch == nullptr) fail(dlerror());
    const std::string_view reported = name_of_branch(branch());
    std::cout << "MKL reports its " << reported << " code\n";
    if (reported != wanted) fail("MKL does not run its " + wanted + " code, so the race would be unfair; use 2024.2");
    return library;
}
// NOLINTEND(concurrency-mt-unsafe)

} // namespace

void* mkl_library() {
    static void* const library = load_and_check();
    return library;
}

} // namespace bench
