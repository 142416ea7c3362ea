# The C++ on each page of the manual must compile. extract.awk gives the convention.
find_package(MPI QUIET COMPONENTS CXX)
set(flags -std=c++20 -DFALTUNG_SEPARATE_KERNELS -I${PROJECT_SOURCE_DIR}/include)
foreach(folder IN LISTS MPI_CXX_INCLUDE_DIRS)
    list(APPEND flags -isystem ${folder})
endforeach()

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page IN LISTS pages)
    cmake_path(GET page STEM name)
    add_test(NAME docs.${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${page} ${CMAKE_CXX_COMPILER} ${flags})
    set_tests_properties(docs.${name} PROPERTIES LABELS docs SKIP_RETURN_CODE 77)
endforeach()
