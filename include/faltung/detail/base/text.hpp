// Joins words and numbers into the text of errors and descriptions.
#pragma once

#include "macros.hpp"
#include "number_text.hpp"

#include <concepts>
#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>

FALTUNG_BEGIN_DETAIL

/// A word or a number in a message. It is cheap to build, so that a check costs its caller little code.
class Piece {
public:
    // NOLINTBEGIN(*-explicit-*): messages are written as plain lists, {"length ", n}.
    Piece(const char* words) : words_(words) {}
    Piece(std::string_view words) : words_(words) {}
    Piece(const std::string& words) : words_(words) {}
    template <std::integral Integer>
    Piece(Integer value)
        : kind_(std::is_signed_v<Integer> ? Kind::integer : Kind::count),
          bits_(static_cast<unsigned long long>(value)) {}
    template <std::floating_point Real>
    Piece(Real value) : kind_(Kind::real), real_(static_cast<double>(value)) {}
    // NOLINTEND(*-explicit-*)

    /// A number is written to `room`.
    [[nodiscard]] std::string_view spelled(NumberText& room) const {
        if (kind_ == Kind::words) return words_;
        if (kind_ == Kind::real) return room.add_real(real_);
        if (kind_ == Kind::count || static_cast<long long>(bits_) >= 0) return room.add_count(bits_);
        room.add("-");
        return room.add_count(0 - bits_);
    }

private:
    enum class Kind : unsigned char { words, count, integer, real };
    Kind kind_ = Kind::words;
    std::string_view words_;
    unsigned long long bits_ = 0;
    double real_ = 0;
};

/// text({"radix ", 8}) is "radix 8".
FALTUNG_COLD inline std::string text(std::initializer_list<Piece> pieces) {
    std::string out;
    for (const Piece& piece : pieces) {
        NumberText room;
        out += piece.spelled(room);
    }
    return out;
}

FALTUNG_END_NAMESPACE
