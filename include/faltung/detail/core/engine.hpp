// The base of the interfaces behind which plans and streams keep their engines.
#pragma once

#include "../base/macros.hpp"

FALTUNG_BEGIN_DETAIL

/// A public class knows only the interface of its engine, and one function that makes it. So with faltung::kernels,
/// which holds that function, a user's file compiles nothing of the engine.
class Engine {
public:
    Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;
    virtual ~Engine() = default;
};

FALTUNG_END_NAMESPACE
