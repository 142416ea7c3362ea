// FFTW's calls for memory, for wisdom, and about a plan or the library.
#include "foreign_plan.hpp"
#include "plan.hpp"
#include "wisdom.hpp"

#include <faltung/detail/base/buffer.hpp>

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <string>

using namespace faltung::fftw3;

namespace {

constexpr const char* wisdom_tag = "fftw" FALTUNG_FFTW_SUFFIX "_wisdom";

void* allocate(std::size_t count, std::size_t size) {
    void* memory = nullptr;
    if (count > SIZE_MAX / size) return nullptr;
    return posix_memalign(&memory, faltung::detail::cache_line, count == 0 ? 1 : count * size) == 0 ? memory : nullptr;
}

// These two are empty if memory runs out.

std::string exported_wisdom() try { return wisdom_text(wisdom_tag); } catch (...) {
    return {};
}

std::string description(Plan plan) try {
    const ForeignPlan* foreign = ForeignPlan::of(plan);
    return foreign != nullptr ? foreign->description() : describe(plan);
} catch (...) {
    return {};
}

char* for_caller(const std::string& text) { return text.empty() ? nullptr : strdup(text.c_str()); }

int import_from(int (*read_char)(void*), void* source) try {
    return read_wisdom(wisdom_tag, read_char, source) ? 1 : 0;
} catch (...) {
    return 0;
}

int import_file(FILE* file) {
    const auto read_char = [](void* source) { return std::getc(static_cast<FILE*>(source)); };
    return file == nullptr ? 0 : import_from(read_char, file);
}

int import_path(const char* path) {
    FILE* file = path == nullptr ? nullptr : std::fopen(path, "r");
    const int imported = import_file(file);
    if (file != nullptr) std::fclose(file);
    return imported;
}

Operations operations_of(Plan plan) {
    const ForeignPlan* foreign = ForeignPlan::of(plan);
    return foreign != nullptr ? foreign->operations() : problem_of(plan).operations();
}

double cost_of(Plan plan) {
    const Operations operations = operations_of(plan);
    return operations.additions + operations.multiplications;
}

} // namespace

// Memory.

void* FFTW(malloc)(std::size_t bytes) { return allocate(bytes, 1); }
Real* FFTW(alloc_real)(std::size_t count) { return static_cast<Real*>(allocate(count, sizeof(Real))); }
Complex* FFTW(alloc_complex)(std::size_t count) { return static_cast<Complex*>(allocate(count, sizeof(Complex))); }
void FFTW(free)(void* memory) { std::free(memory); }

/// Plans run at any alignment. This gives what FFTW does, for programs that choose a path by it.
int FFTW(alignment_of)(Real* address) { return static_cast<int>(reinterpret_cast<std::uintptr_t>(address) % 16); }

// Wisdom.

void FFTW(export_wisdom)(FFTW(write_char_func) write_char, void* data) {
    for (const char c : exported_wisdom()) write_char(c, data);
}
void FFTW(export_wisdom_to_file)(FILE* file) { std::fputs(exported_wisdom().c_str(), file); }
char* FFTW(export_wisdom_to_string)() { return for_caller(exported_wisdom()); }

int FFTW(export_wisdom_to_filename)(const char* path) {
    const std::string text = exported_wisdom();
    FILE* file = path == nullptr || text.empty() ? nullptr : std::fopen(path, "w");
    if (file == nullptr) return 0;
    const bool written = std::fputs(text.c_str(), file) >= 0;
    return std::fclose(file) == 0 && written ? 1 : 0;
}

int FFTW(import_wisdom)(FFTW(read_char_func) read_char, void* data) { return import_from(read_char, data); }
int FFTW(import_wisdom_from_file)(FILE* file) { return import_file(file); }
int FFTW(import_wisdom_from_filename)(const char* path) { return import_path(path); }
int FFTW(import_system_wisdom)() { return import_path("/etc/fftw/wisdom" FALTUNG_FFTW_SUFFIX); }

int FFTW(import_wisdom_from_string)(const char* text) {
    const auto read_char = [](void* source) {
        const char*& next = *static_cast<const char**>(source);
        return *next == 0 ? EOF : static_cast<unsigned char>(*next++);
    };
    return text == nullptr ? 0 : import_from(read_char, static_cast<void*>(&text));
}

void FFTW(forget_wisdom)() { forget_wisdom(); }

// About a plan.

void FFTW(flops)(Plan plan, double* additions, double* multiplications, double* fused) {
    const Operations operations = operations_of(plan);
    *additions = operations.additions;
    *multiplications = operations.multiplications;
    *fused = 0;
}
double FFTW(cost)(Plan plan) { return cost_of(plan); }
double FFTW(estimate_cost)(Plan plan) { return cost_of(plan); }

void FFTW(print_plan)(Plan plan) { std::fputs(description(plan).c_str(), stdout); }
void FFTW(fprint_plan)(Plan plan, FILE* file) { std::fputs(description(plan).c_str(), file); }
char* FFTW(sprint_plan)(Plan plan) { return for_caller(description(plan)); }

// About the library. A program that was linked against FFTW has room for just as many characters as FFTW's had, and the
// loader complains of more. FFTW's version names its instruction sets, of which long double has none.

#if defined(FALTUNG_FFTW3L)
const char FFTW(version)[] = "fftw-3.3.10";
#else
const char FFTW(version)[] = "fftw-3.3.10-faltung";
#endif
const char FFTW(cc)[] = "faltung " FALTUNG_VERSION_TEXT;
const char FFTW(codelet_optim)[] = "";
