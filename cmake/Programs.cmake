# What the project's own tests, examples and benchmarks share.
option(FALTUNG_WERROR "Treat warnings in the project's own programs as errors" OFF)

set(CMAKE_CXX_STANDARD 20 CACHE STRING "The C++ standard of the project's own programs")
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# The library's speed is stated for plain -O2, so that is what a release build measures.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

find_program(FALTUNG_CCACHE ccache)
if(FALTUNG_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
        CCACHE_SLOPPINESS=pch_defines,time_macros ${FALTUNG_CCACHE})
endif()

add_library(faltung_warnings INTERFACE)
add_library(faltung::warnings ALIAS faltung_warnings)
if(NOT MSVC)
    target_compile_options(faltung_warnings INTERFACE -Wall -Wextra -Wshadow -Wconversion
                           $<$<BOOL:${FALTUNG_WERROR}>:-Werror>)
endif()

# faltung_add_program(NAME SOURCE...): bin/NAME, with the warnings and the compiled-once kernels.
function(faltung_add_program name)
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE faltung::kernels faltung::warnings)
endfunction()

# faltung_compile_together(TARGET): its sources as one file, so that each template is instantiated once. That halves
# a build from scratch. A debug build keeps them apart, which is quicker after one change.
function(faltung_compile_together target)
    if(NOT CMAKE_BUILD_TYPE STREQUAL Debug)
        set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    endif()
endfunction()

# Adds each subfolder of the current folder that has a CMakeLists.txt.
function(faltung_add_subfolders)
    file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
    foreach(list IN LISTS lists)
        cmake_path(GET list PARENT_PATH folder)
        add_subdirectory(${folder})
    endforeach()
endfunction()

# faltung_find_library(NAME HEADER LIBRARY...): defines the target faltung::NAME if all its parts are installed.
function(faltung_find_library name header)
    find_path(FALTUNG_${name}_INCLUDE ${header})
    set(libraries "")
    foreach(library IN LISTS ARGN)
        find_library(FALTUNG_${library}_LIBRARY ${library})
        list(APPEND libraries ${FALTUNG_${library}_LIBRARY})
    endforeach()
    if(FALTUNG_${name}_INCLUDE AND NOT libraries MATCHES NOTFOUND)
        add_library(faltung::${name} INTERFACE IMPORTED)
        target_include_directories(faltung::${name} INTERFACE ${FALTUNG_${name}_INCLUDE})
        target_link_libraries(faltung::${name} INTERFACE ${libraries})
    endif()
endfunction()

faltung_find_library(sndfile sndfile.h sndfile)
faltung_find_library(fftw fftw3.h fftw3f fftw3)
faltung_find_library(zita zita-convolver.h zita-convolver)
