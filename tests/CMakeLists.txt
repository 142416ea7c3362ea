# The folders mirror those of include/faltung/detail, tools and examples. In the folders listed at the end, each
# NAME_test.cpp is the program bin/NAME_test, which ctest runs once for each instruction set. The others have their own
# CMakeLists.txt.
find_package(Catch2 QUIET)
if(NOT Catch2_FOUND OR NOT TARGET faltung::sndfile)
    message(WARNING "faltung: no tests, since they need Catch2 and libsndfile (catch2, libsndfile1-dev)")
    return()
endif()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
    set(FALTUNG_ISAS avx512 avx2 sse2 portable)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
    set(FALTUNG_ISAS neon portable)
else()
    set(FALTUNG_ISAS portable)
endif()

# The arithmetic is in the kernels, which are always optimised, so the tests can be compiled quickly instead.
set(FALTUNG_TEST_FLAGS -O1 CACHE STRING "Compiler flags of the tests, after those of the build type")

add_library(faltung_test_support STATIC support/allocations.cpp support/data.cpp)
target_include_directories(faltung_test_support PUBLIC .)
target_link_libraries(faltung_test_support PUBLIC faltung::kernels faltung::warnings faltung::sndfile Catch2::Catch2)
target_compile_definitions(faltung_test_support PUBLIC _GLIBCXX_ASSERTIONS)
target_compile_options(faltung_test_support PUBLIC ${FALTUNG_TEST_FLAGS})
target_precompile_headers(faltung_test_support PRIVATE support/precompiled.hpp)
if(TARGET Catch2::Catch2WithMain)
    target_link_libraries(faltung_test_support PUBLIC Catch2::Catch2WithMain)
else()
    target_sources(faltung_test_support PRIVATE support/main.cpp)
    set_source_files_properties(support/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
endif()

# Where the processor has no AVX-512, its kernels run on a vector type of the same width in plain C++.
include(CheckCXXSourceRuns)
if(avx512 IN_LIST FALTUNG_ISAS AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC AND NOT CMAKE_CROSSCOMPILING)
    check_cxx_source_runs("int main() { return __builtin_cpu_supports(\"avx512dq\") ? 1 : 0; }" FALTUNG_TEST_PLAIN_AVX512)
endif()
if(FALTUNG_TEST_PLAIN_AVX512)
    add_library(faltung_plain_avx512 OBJECT support/plain_avx512.cpp)
    target_link_libraries(faltung_plain_avx512 PRIVATE faltung::kernels faltung::warnings)
    target_compile_options(faltung_plain_avx512 PRIVATE -O1 -ftree-vectorize)
endif()

# faltung_add_test(NAME [ONCE] SOURCE...): a Catch2 program, run for each instruction set or ONCE on the widest.
# Its cases tagged [data] are a ctest entry of their own, which is reported as skipped without FALTUNG_DATA_DIR.
function(faltung_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg ONCE "" "")
    add_executable(${name} ${arg_UNPARSED_ARGUMENTS})
    target_link_libraries(${name} PRIVATE faltung_test_support)
    target_precompile_headers(${name} REUSE_FROM faltung_test_support)

    set(filter "")
    foreach(source IN LISTS arg_UNPARSED_ARGUMENTS)
        file(STRINGS ${source} tagged REGEX "\\[data\\]")
        if(tagged)
            set(filter "~[data]")
        endif()
    endforeach()
    if(filter)
        add_test(NAME ${name}.data COMMAND ${name} "[data]")
        set_tests_properties(${name}.data PROPERTIES LABELS unit SKIP_REGULAR_EXPRESSION "FALTUNG_DATA_DIR is not set")
    endif()

    if(arg_ONCE)
        add_test(NAME ${name} COMMAND ${name} ${filter})
        set_tests_properties(${name} PROPERTIES LABELS unit)
        return()
    endif()
    foreach(isa IN LISTS FALTUNG_ISAS)
        set(program ${name})
        if(isa STREQUAL avx512 AND FALTUNG_TEST_PLAIN_AVX512)
            set(program ${name}.plain_avx512)
            add_executable(${program} $<TARGET_OBJECTS:${name}>)
            target_link_libraries(${program} PRIVATE faltung_plain_avx512 faltung_test_support
                                  $<TARGET_PROPERTY:${name},LINK_LIBRARIES>)
        endif()
        add_test(NAME ${name}.${isa} COMMAND ${program} ${filter})
        set_tests_properties(${name}.${isa} PROPERTIES LABELS unit ENVIRONMENT FALTUNG_ISA=${isa})
    endforeach()
endfunction()

file(GLOB sources CONFIGURE_DEPENDS base/*_test.cpp kernels/*_test.cpp core/*_test.cpp fft/*_test.cpp
     convolution/*_test.cpp stream/*_test.cpp)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    faltung_add_test(${name} ${source})
endforeach()

faltung_add_subfolders()
