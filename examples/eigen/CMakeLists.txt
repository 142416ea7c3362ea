# The spectra of an Eigen matrix's columns.
find_package(Eigen3 QUIET NO_MODULE)
if(NOT Eigen3_FOUND)
    message(STATUS "faltung: no Eigen example, since Eigen (libeigen3-dev) is missing")
    return()
endif()

faltung_add_program(column_spectra column_spectra.cpp)
target_link_libraries(column_spectra PRIVATE Eigen3::Eigen)
add_test(NAME example.column_spectra COMMAND column_spectra)
