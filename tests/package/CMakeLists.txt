# Each way of depending on faltung, tried as an outside project would.
set(ways find_package fetch_content bare_copy)
if(FALTUNG_INSTALL)
    list(APPEND ways single_header pkg_config cpack)
else()
    list(REMOVE_ITEM ways find_package)
endif()

foreach(way IN LISTS ways)
    add_test(NAME package.${way}
             COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${way} ${PROJECT_BINARY_DIR} ${PROJECT_VERSION}
                     $<TARGET_EXISTS:faltung-cli> $<TARGET_EXISTS:faltung-fftw3>)
    set_tests_properties(package.${way} PROPERTIES LABELS package ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})
endforeach()

# Never built. It gives the linter a command for the one file that holds all kernels and engines.
add_library(faltung_one_file OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/cmake/kernels.cpp)
target_link_libraries(faltung_one_file PRIVATE faltung::kernels faltung::warnings)
