// plugin_host FIRST SECOND: loads, uses and unloads two builds of plugin.cpp in every order.
#include "plugin.hpp"

#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <iostream>

#include <dlfcn.h>
#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

void require(bool holds, const char* promise) {
    if (holds) return;
    std::fprintf(stderr, "FAILED: %s\n", promise);
    std::_Exit(1);
}

struct Plugin : PluginInterface {
    Plugin(const char* file, int scope) : PluginInterface{}, path(file), handle(dlopen(file, RTLD_NOW | scope)) {
        require(handle != nullptr, handle != nullptr ? "" : dlerror());
        PluginInterface::operator=(reinterpret_cast<PluginInterface (*)()>(dlsym(handle, "plugin_interface"))());
    }

    void unload() const { require(dlclose(handle) == 0, "dlclose succeeds"); }

    [[nodiscard]] bool is_gone() const {
        void* again = dlopen(path, RTLD_NOW | RTLD_NOLOAD);
        if (again != nullptr) dlclose(again);
        return again == nullptr;
    }

    const char* path;
    void* handle;
};

void side_by_side(const char* first_path, const char* second_path, int scope, bool first_leaves) {
    const Plugin first(first_path, scope);
    const Plugin second(second_path, scope);
    const Plugin& leaving = first_leaves ? first : second;
    const Plugin& staying = first_leaves ? second : first;
    const bool both_isolated = first.isolated && second.isolated;

    require(staying.works(1000), "one plug-in works");
    const std::size_t cached = staying.cached_bytes();
    require(leaving.works(4096) && leaving.works(200'000), "the other works");
    require(cached > 0 && staying.cached_bytes() == cached, "each has its own cache");
    if (both_isolated) {
        require(leaving.use_and_delete(staying.make_plans()), "plans pass one way");
        require(staying.use_and_delete(leaving.make_plans()), "plans pass the other way");
    }

    // With RTLD_GLOBAL, the second may borrow the standard library's templates from the first, and so hold it.
    leaving.unload();
    if (leaving.isolated && (scope == RTLD_LOCAL || !first_leaves)) require(leaving.is_gone(), "one is unloaded");
    require(staying.works(4096) && staying.works(200'000), "the other works alone");
    staying.unload();
    if (both_isolated) require(first.is_gone() && second.is_gone(), "both are unloaded");
}

std::size_t heap_bytes() {
#if defined(__GLIBC__) && __GLIBC_MINOR__ >= 33
    return mallinfo2().uordblks + mallinfo2().hblkhd;
#else
    return 0;
#endif
}

void over_and_over(const char* path) {
    std::size_t before = 0;
    for (int round = 0; round < 6; ++round) {
        if (round == 1) before = heap_bytes();
        const Plugin plugin(path, RTLD_LOCAL);
        if (!plugin.isolated) return;
        require(plugin.works(200'000) && plugin.cached_bytes() > 1'000'000, "the cache fills");
        plugin.unload();
    }
    require(heap_bytes() < before + 100'000, "unloading gives the cache back");
}

/// Each trial has a process of its own, since a plug-in that cannot be unloaded would spoil the next.
template <class Trial>
bool passes(const Trial& trial) {
    const pid_t child = fork();
    if (child == 0) {
        trial();
        if (fork() == 0) std::_Exit(0); // would call any fork handler that an unloaded plug-in left behind
        std::exit(0);
    }
    int status = -1;
    return waitpid(child, &status, 0) == child && status == 0;
}

} // namespace

int main(int argc, char** argv) {
    require(argc == 3, "two plug-ins are named");
    for (const int first : {1, 2}) {
        for (const int scope : {RTLD_LOCAL, RTLD_GLOBAL})
            for (const bool first_leaves : {false, true})
                if (!passes([&] { side_by_side(argv[first], argv[3 - first], scope, first_leaves); })) {
                    std::printf("%s was loaded first, with RTLD_%s, and unloaded %s\n", argv[first],
                                scope == RTLD_LOCAL ? "LOCAL" : "GLOBAL", first_leaves ? "first" : "last");
                    return 1;
                }
        require(passes([&] { over_and_over(argv[first]); }), argv[first]);
    }
    // The stream makes this host load libstdc++ itself. Otherwise that library, which never leaves, would bind to the
    // copies of std::string's members in the plug-in that brought it.
    std::cout << "the plug-ins work in every order\n";
}
