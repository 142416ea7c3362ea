# An outside project that finds FFTW's MPI library by FFTW's name, and the static one by faltung's.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)

find_package(MPI REQUIRED)
find_package(FFTW3 REQUIRED)
add_executable(shared program.c)
target_link_libraries(shared PRIVATE FFTW3::fftw3_mpi MPI::MPI_C)

find_package(faltung-fftw3 REQUIRED)
add_executable(static program.c)
target_link_libraries(static PRIVATE faltung::fftw3_mpi_static MPI::MPI_C)
