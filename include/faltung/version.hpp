// The release number. CMake reads it from here. Within one major version, public names keep their meaning.
#pragma once

#include "detail/base/push_macros.hpp"

// NOLINTBEGIN(*-macro-*): macros, so that programs can test the version with #if.
#define FALTUNG_VERSION_MAJOR 1
#define FALTUNG_VERSION_MINOR 2
#define FALTUNG_VERSION_PATCH 0
// NOLINTEND(*-macro-*)

FALTUNG_BEGIN_PUBLIC

/// The three numbers above as text.
FALTUNG_HIDDEN inline constexpr const char* version = "1.2.0";

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
