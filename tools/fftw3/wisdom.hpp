// Wisdom: which problems have been planned, and with what rigour. Planning measures nothing, so there is no more to it.
// All of this is thread-safe. docs/migration.md has the format.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace faltung::fftw3 {

/// `problem` is a fingerprint, and `flags` are a planner's.
bool has_wisdom(std::uint64_t problem, unsigned flags);
void add_wisdom(std::uint64_t problem, unsigned flags);
void forget_wisdom();

/// `tag` names the precision, as "fftwf_wisdom" does.
std::string wisdom_text(std::string_view tag);

/// Adds all that the text holds, and reads no further than its end. If it is faulty, adds nothing and returns false.
/// Whole lists of FFTW's own are kept for export, whatever follows them; alone they return false too.
bool read_wisdom(std::string_view tag, int (*read_char)(void*), void* source);

} // namespace faltung::fftw3
