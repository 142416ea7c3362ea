# An outside project, which builds the quick start on the installed package or on a git repository.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(REPOSITORY)
    include(FetchContent)
    FetchContent_Declare(faltung GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
    FetchContent_MakeAvailable(faltung)
    if(FALTUNG_BUILD_TESTS OR FALTUNG_BUILD_BENCH OR FALTUNG_BUILD_EXAMPLES OR FALTUNG_BUILD_FFTW3 OR CMAKE_BUILD_TYPE)
        message(FATAL_ERROR "faltung changed the build of the project that fetched it")
    endif()
else()
    find_package(faltung 2 QUIET)
    if(faltung_FOUND)
        message(FATAL_ERROR "faltung ${faltung_VERSION} was accepted as version 2")
    endif()
    find_package(faltung 1.0 REQUIRED)
    find_package(faltung 1.1 REQUIRED) # as when two folders of a project ask for it
endif()

add_executable(quick_start ${QUICK_START})
target_link_libraries(quick_start PRIVATE faltung::faltung)

add_executable(quick_start_on_kernels EXCLUDE_FROM_ALL ${QUICK_START})
target_link_libraries(quick_start_on_kernels PRIVATE faltung::kernels)
target_compile_options(faltung_kernels PRIVATE -O0) # four times as quick to build
