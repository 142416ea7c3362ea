# An outside project in C alone, on the installed package.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)
find_package(faltung-fftw3 1.0 REQUIRED)

add_executable(shared program.c)
target_link_libraries(shared PRIVATE faltung::fftw3_threads faltung::fftw3f_omp faltung::fftw3l)

add_executable(static program.c)
target_link_libraries(static PRIVATE faltung::fftw3_threads_static faltung::fftw3f_omp_static faltung::fftw3l_static)
