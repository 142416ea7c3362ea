# find_package(faltung) defines faltung::faltung, and faltung::kernels for compiling the kernels once.
include(CMakeFindDependencyMacro)
find_dependency(Threads)

include(${CMAKE_CURRENT_LIST_DIR}/faltung-targets.cmake)
if(NOT TARGET faltung::kernels)
    include(${CMAKE_CURRENT_LIST_DIR}/Kernels.cmake)
endif()
