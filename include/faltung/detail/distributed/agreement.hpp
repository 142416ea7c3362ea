// Makes all ranks fail together. A rank that threw alone would leave the others waiting for its messages, so it keeps
// its error until the ranks next compare their outcomes.
#pragma once

#include "../base/function_ref.hpp"
#include "communicator.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <new>
#include <stdexcept>
#include <string_view>

FALTUNG_BEGIN_DETAIL

/// Stands for a list of numbers, so that ranks can compare lists of any length in one small message.
class Digest {
public:
    template <class... Numbers>
    explicit Digest(Numbers... numbers) {
        (add(static_cast<std::uint64_t>(numbers)), ...);
    }

    template <class Range>
    static Digest of_all(const Range& numbers) {
        Digest digest;
        for (const auto number : numbers) digest.add(static_cast<std::uint64_t>(number));
        return digest;
    }

    void add(std::uint64_t number) {
        value_ = (value_ ^ number) * 0x9e3779b97f4a7c15;
        value_ ^= value_ >> 32;
    }

    [[nodiscard]] std::uint64_t value() const { return value_; }

private:
    std::uint64_t value_ = 0x243f6a8885a308d3;
};

/// Allocates nothing until it throws, so it also works on a rank that has run out of memory.
class Agreement {
public:
    Agreement(const char* function, const Ranks& ranks) : function_(function), ranks_(ranks) {
        must_match("which function to call", Digest::of_all(std::string_view(function)));
    }

    [[nodiscard]] const char* function() const { return function_; }

    /// Does work that communicates nothing, unless earlier work has failed. Keeps what it throws for `settle`.
    void attempt(FunctionRef<void()> work) noexcept {
        if (error_.kind != Kind::none) return;
#if FALTUNG_EXCEPTIONS
        try {
            work();
        } catch (const std::bad_alloc&) {
            error_.kind = Kind::memory;
        } catch (const std::invalid_argument& error) {
            keep(Kind::argument, error.what());
        } catch (const std::length_error& error) {
            keep(Kind::length, error.what());
        } catch (const std::overflow_error& error) {
            keep(Kind::overflow, error.what());
        } catch (const std::exception& error) {
            keep(Kind::other, error.what());
        } catch (...) {
            keep(Kind::other, "faltung::mpi: an unknown exception");
        }
#else
        work();
#endif
    }

    /// Names something that every rank must have been given alike. There is room for four.
    void must_match(const char* subject, Digest digest) { subjects_.at(subject_count_++) = {subject, digest.value()}; }

    /// Collective. If work has failed anywhere, every rank throws the error of the lowest rank that had one.
    /// Otherwise, every rank throws std::invalid_argument if a subject differs.
    void settle() {
        // The largest complement is the complement of the smallest value, so one reduction finds both extremes.
        // That holds for signed numbers too.
        std::array<std::uint64_t, 1 + 2 * most_subjects> largest{};
        largest[0] = error_.kind == Kind::none ? 0 : ranks_.count - ranks_.own;
        for (std::size_t i = 0; i < subject_count_; ++i) {
            largest[1 + 2 * i] = subjects_[i].digest;
            largest[2 + 2 * i] = ~subjects_[i].digest;
        }
        check_mpi(MPI_Allreduce(MPI_IN_PLACE, largest.data(), int{largest.size()}, MPI_INT64_T, MPI_MAX, ranks_.comm));
        if (largest[0] != 0) {
            const auto failed = static_cast<int>(ranks_.count - largest[0]);
            check_mpi(MPI_Bcast(&error_, int{sizeof error_}, MPI_BYTE, failed, ranks_.comm));
            raise();
        }
        for (std::size_t i = 0; i < subject_count_; ++i)
            if (largest[1 + 2 * i] != ~largest[2 + 2 * i])
                fail(function_, {"the ranks disagree on ", subjects_[i].name});
    }

private:
    enum class Kind : unsigned char { none, memory, argument, length, overflow, other };

    struct Error {
        Kind kind = Kind::none;
        std::array<char, 511> message{};
    };

    struct Subject {
        const char* name = nullptr;
        std::uint64_t digest = 0;
    };

    static constexpr std::size_t most_subjects = 5;

    void keep(Kind kind, const char* message) {
        error_.kind = kind;
        std::snprintf(error_.message.data(), error_.message.size(), "%.480s (on rank %d)", message,
                      static_cast<int>(ranks_.own));
    }

    [[noreturn]] void raise() const {
#if FALTUNG_EXCEPTIONS
        switch (error_.kind) {
        case Kind::memory: throw std::bad_alloc();
        case Kind::argument: throw std::invalid_argument(error_.message.data());
        case Kind::length: throw std::length_error(error_.message.data());
        case Kind::overflow: throw std::overflow_error(error_.message.data());
        default: throw std::runtime_error(error_.message.data());
        }
#else
        fail(function_, {error_.message.data()});
#endif
    }

    const char* function_;
    Ranks ranks_;
    Error error_;
    std::array<Subject, most_subjects> subjects_{};
    std::size_t subject_count_ = 0;
};

FALTUNG_END_NAMESPACE
