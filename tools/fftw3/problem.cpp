#include "problem.hpp"

#include <faltung/options.hpp>

#include <algorithm>
#include <cmath>
#include <cstring>

namespace faltung::fftw3 {
namespace {

void require(bool possible, const char* cause) {
    if (!possible) throw std::invalid_argument(cause);
}

std::ptrdiff_t product(std::ptrdiff_t a, std::ptrdiff_t b) {
    std::ptrdiff_t result = 0;
    require(!__builtin_mul_overflow(a, b, &result), "a stride overflows");
    return result;
}

/// C may pass any int, which in C++ is no value of the enumeration.
fftw_r2r_kind checked_kind(const fftw_r2r_kind* kind, std::ptrdiff_t n) {
    unsigned value = 0;
    std::memcpy(&value, kind, sizeof value);
    require(value <= FFTW_RODFT11, "no such kind");
    require(value != FFTW_REDFT00 || n > 1, "a DCT-I needs two points");
    return *kind;
}

/// Whether each real of the array has a place of its own. Throws if it reaches further than any memory.
bool is_distinct(Shape shape, Storage storage) {
    if (storage.form == Form::interleaved) {
        shape.push_back(2);
        storage.strides.push_back(1);
    }
    return detail::Strided("plan", "array", shape, storage.strides).distinct;
}

} // namespace

Dimensions Many::dimensions(Kind kind, bool in_place) const {
    require(rank == 0 || (rank > 0 && lengths != nullptr), "no such rank");
    Dimensions all{std::vector<fftw_iodim64>(static_cast<std::size_t>(rank)), {{count, from.distance, to.distance}}};
    const auto room = [&](const Embedding& side, int axis, Kind halving) -> std::ptrdiff_t {
        if (side.lengths != nullptr) return side.lengths[axis];
        if (axis + 1 < rank || (kind != Kind::r2c && kind != Kind::c2r)) return lengths[axis];
        const std::ptrdiff_t bins = lengths[axis] / 2 + 1;
        return kind == halving ? bins : in_place ? 2 * bins : lengths[axis];
    };
    std::ptrdiff_t is = from.stride;
    std::ptrdiff_t os = to.stride;
    for (int axis = rank - 1; axis >= 0; --axis) {
        all.axes[static_cast<std::size_t>(axis)] = {lengths[axis], is, os};
        if (axis == 0) break;
        is = product(is, room(from, axis, Kind::c2r));
        os = product(os, room(to, axis, Kind::r2c));
    }
    return all;
}

Problem::Problem(Kind what, const Dimensions& dimensions, Form from_form, Form to_form,
                 const fftw_r2r_kind* given_kinds, Placement where)
    : kind(what), placement(where), from{from_form, {}}, to{to_form, {}} {
    for (const fftw_iodim64& loop : dimensions.loops) {
        require(loop.n >= 0, "a count is negative");
        is_empty |= loop.n == 0;
        if (loop.n != 1) add(loop);
    }
    const std::size_t loops = shape.size();
    for (std::size_t i = 0; i < dimensions.axes.size(); ++i) {
        const fftw_iodim64& axis = dimensions.axes[i];
        require(axis.n > 0 && static_cast<std::size_t>(axis.n) <= max_fft_size, "no such length");
        require(kind != Kind::r2r || given_kinds != nullptr, "the kinds are missing");
        if (kind == Kind::r2r) r2r_kinds.push_back(checked_kind(given_kinds + i, axis.n));
        // The DFT of one point is that point, but the other transforms scale it or change its form.
        if (axis.n > 1 || kind == Kind::r2r || (is_real() && i + 1 == dimensions.axes.size())) add(axis);
    }
    if (is_real() && dimensions.axes.empty()) add({1, 0, 0});
    rank = shape.size() - loops;
    if (shape.empty()) add({1, 0, 0});

    static_cast<void>(is_distinct(input_shape(), from)); // inputs may coincide
    require(is_distinct(kind == Kind::r2c ? halved() : shape, to), "outputs coincide");
}

void Problem::add(const fftw_iodim64& dimension) {
    shape.push_back(static_cast<std::size_t>(dimension.n));
    from.strides.push_back(dimension.n > 1 ? product(dimension.is, unit_of(from.form)) : 0);
    to.strides.push_back(dimension.n > 1 ? product(dimension.os, unit_of(to.form)) : 0);
}

Shape Problem::halved() const {
    Shape bins = shape;
    bins.back() = bins.back() / 2 + 1;
    return bins;
}

bool Problem::needs_copy() const {
    if (placement != Placement::in_place) return placement == Placement::part_in_place;
    if (!is_real()) return from.strides != to.strides;
    const auto is_row = [&](const Storage& side) {
        return side.form != Form::split && (shape.back() == 1 || side.strides.back() == unit_of(side.form));
    };
    const bool rows_match = std::equal(from.strides.begin(), from.strides.end() - 1, to.strides.begin());
    return !(is_row(from) && is_row(to) && rows_match && is_distinct(input_shape(), from));
}

Storage Problem::compact_input() const {
    const Shape lengths = input_shape();
    Storage compact{from.form == Form::real ? Form::real : Form::interleaved, from.strides};
    const auto width = [&](std::size_t axis) { return detail::magnitude(from.strides[axis]); };
    for (std::size_t axis = 0; axis < lengths.size(); ++axis) {
        compact.strides[axis] = lengths[axis] > 1 ? unit_of(compact.form) : 0;
        for (std::size_t other = 0; other < lengths.size(); ++other)
            if (width(other) < width(axis) || (width(other) == width(axis) && other > axis))
                compact.strides[axis] = detail::displacement(lengths[other], compact.strides[axis]);
    }
    return compact;
}

std::uint64_t Problem::fingerprint() const {
    std::uint64_t hash = 0xcbf29ce484222325; // FNV-1a, over eight bytes of each number from the lowest
    const auto mix = [&](auto number) {
        for (int shift = 0; shift < 64; shift += 8)
            hash = (hash ^ (static_cast<std::uint64_t>(number) >> shift & 0xff)) * 0x100000001b3;
    };
    mix(kind);
    mix(in_place());
    mix(from.form == Form::split || to.form == Form::split);
    mix(rank);
    for (std::size_t i = 0; i < shape.size(); ++i) {
        mix(shape[i]);
        mix(from.strides[i]);
        mix(to.strides[i]);
    }
    for (const fftw_r2r_kind r2r_kind : r2r_kinds) mix(r2r_kind);
    return hash;
}

Operations Problem::operations() const {
    double points = kind == Kind::forward || kind == Kind::backward ? 1 : 0.5;
    double stages = 0;
    for (std::size_t i = 0; i < shape.size(); ++i) {
        points *= static_cast<double>(shape[i]);
        if (i >= first_axis()) stages += std::log2(static_cast<double>(shape[i]));
    }
    return {std::round(3 * points * stages), std::round(2 * points * stages)};
}

std::string Problem::describe() const {
    constexpr const char* kinds[]{"forward DFT", "backward DFT", "r2c", "c2r", "r2r"};
    constexpr const char* r2r_names[]{"R2HC",    "HC2R",    "DHT",     "REDFT00", "REDFT01", "REDFT10",
                                      "REDFT11", "RODFT00", "RODFT01", "RODFT10", "RODFT11"};
    const auto axes = shape.end() - static_cast<std::ptrdiff_t>(rank);
    std::string words = rank == 0 ? "copy" : kinds[static_cast<int>(kind)];
    for (const fftw_r2r_kind r2r_kind : r2r_kinds) words += detail::text({" ", r2r_names[r2r_kind]});
    if (rank > 0) words += " of " + detail::name_of({axes, shape.end()});
    if (rank < shape.size()) words += ", " + detail::name_of({shape.begin(), axes}) + " times";
    return in_place() ? words + ", in place" : words;
}

} // namespace faltung::fftw3
