// A reference to a callable, as C++26's std::function_ref.
#pragma once

#include "macros.hpp"

#include <concepts>

FALTUNG_BEGIN_DETAIL

template <class Signature>
class FunctionRef;

/// Lets a function that takes a lambda be compiled once, instead of once for each lambda. It neither allocates nor
/// copies the callable, which must outlive it.
template <class Result, class... Arguments>
class FunctionRef<Result(Arguments...)> {
public:
    /// Refers to nothing, and must be assigned to before it is called.
    FunctionRef() = default;

    template <std::invocable<Arguments...> Callable>
    FunctionRef(const Callable& callable) // NOLINT(*-explicit-*): callers pass plain lambdas
        : callable_(&callable), call_([](const void* erased, Arguments... arguments) -> Result {
              return (*static_cast<const Callable*>(erased))(arguments...);
          }) {}

    Result operator()(Arguments... arguments) const { return call_(callable_, arguments...); }

private:
    const void* callable_ = nullptr;
    Result (*call_)(const void* callable, Arguments... arguments) = nullptr;
};

FALTUNG_END_NAMESPACE
