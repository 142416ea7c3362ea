# The manual's C++ must compile and give the results that it states, and its links must lead somewhere. See README.md.
find_package(MPI QUIET COMPONENTS CXX)
separate_arguments(flags NATIVE_COMMAND "${CMAKE_CXX_FLAGS}") # such as the sanitizers, which the libraries were built with
set(compiler ${CMAKE_CXX_COMPILER} ${flags} -std=c++20 -DFALTUNG_SEPARATE_KERNELS -DFALTUNG_STATIC_KERNELS
    -I${PROJECT_SOURCE_DIR}/include)
foreach(folder IN LISTS MPI_CXX_INCLUDE_DIRS)
    list(APPEND compiler -isystem ${folder})
endforeach()

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page IN LISTS pages)
    cmake_path(GET page STEM name)
    add_test(NAME docs.${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${page} ${compiler})
    set_tests_properties(docs.${name} PROPERTIES LABELS docs SKIP_RETURN_CODE 77)
endforeach()

# The pages are compiled by the test and not by the build, so that a mistake in the manual stops nothing else.
add_library(faltung_docs_stated STATIC stated.cpp)
target_link_libraries(faltung_docs_stated PRIVATE faltung::warnings)
target_compile_options(faltung_docs_stated PRIVATE -O0)
add_dependencies(faltung_docs_stated faltung_kernels)
list(APPEND compiler $<TARGET_FILE:faltung_docs_stated> $<TARGET_FILE:faltung_kernels> ${CMAKE_THREAD_LIBS_INIT})

add_test(NAME docs.results COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/run.sh ${pages} -- ${compiler})
add_test(NAME docs.mistakes COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/mistakes.sh ${compiler})
set_tests_properties(docs.results docs.mistakes PROPERTIES LABELS docs)
