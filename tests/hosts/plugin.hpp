// What plugin.cpp offers to plugin_host.cpp.
#pragma once

#include <cstddef>

struct PluginInterface {
    bool isolated;                   ///< False if it was built on release 1.0, which promised nothing.
    bool (*works)(std::size_t size); ///< Transforms and filters so many points, and checks the results.
    std::size_t (*cached_bytes)();
    void* (*make_plans)();
    bool (*use_and_delete)(void* plans);
};
