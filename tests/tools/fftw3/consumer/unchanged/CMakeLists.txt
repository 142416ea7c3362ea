# An outside project that knows nothing of faltung. It looks for FFTW in each of the usual ways.
cmake_minimum_required(VERSION 3.21)
project(unchanged LANGUAGES C)

find_package(FFTW3 3.3 REQUIRED)
find_package(FFTW3f REQUIRED)
find_package(FFTW3l REQUIRED)
add_executable(targets ../program.c)
target_link_libraries(targets PRIVATE FFTW3::fftw3_threads FFTW3::fftw3f_omp FFTW3::fftw3l)

add_executable(variables ../program.c)
target_include_directories(variables PRIVATE ${FFTW3_INCLUDE_DIRS})
target_link_libraries(variables PRIVATE ${FFTW3_LIBRARIES} ${FFTW3f_LIBRARIES} ${FFTW3l_LIBRARIES})

# As a project's own FindFFTW.cmake does.
add_executable(found ../program.c)
find_path(FFTW3_HEADER_DIR fftw3.h REQUIRED)
if(NOT FFTW3_HEADER_DIR MATCHES faltung/fftw3)
    message(FATAL_ERROR "found ${FFTW3_HEADER_DIR}/fftw3.h")
endif()
target_include_directories(found PRIVATE ${FFTW3_HEADER_DIR})
foreach(name IN ITEMS fftw3 fftw3f fftw3l)
    find_library(FFTW3_LIBRARY_${name} ${name} REQUIRED)
    target_link_libraries(found PRIVATE ${FFTW3_LIBRARY_${name}})
endforeach()

find_package(PkgConfig REQUIRED)
pkg_check_modules(PC REQUIRED IMPORTED_TARGET fftw3 fftw3f fftw3l)
add_executable(by_pkgconfig ../program.c)
target_link_libraries(by_pkgconfig PRIVATE PkgConfig::PC)
