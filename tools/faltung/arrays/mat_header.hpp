// What the first bytes of a .mat file say. This needs no matio.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace cli {

enum class MatVersion { none, four, five, hdf5 };

/// By the binary fields alone, since the text that starts the later versions is free.
MatVersion mat_version(std::string_view head);

/// The header of a variable of version 4.
struct Mat4Variable {
    std::string_view name;
    std::uint64_t rows = 0;
    std::uint64_t columns = 0;
    bool is_complex = false;
    double bytes = 0; ///< With the header. A false one may claim more than an integer holds.
};

/// The variable that starts `bytes`, if they start with one.
std::optional<Mat4Variable> mat4_variable(std::string_view bytes);

/// The variable wavedata, if a file of version 4 is audio as libsndfile writes it: the number samplerate, and then
/// nothing but that real matrix. `size` is the file's, if it is known.
std::optional<Mat4Variable> mat4_wavedata(std::string_view head, std::optional<std::uint64_t> size);

} // namespace cli
