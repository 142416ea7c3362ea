# Filters one large file on several machines. The library itself never depends on MPI.
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(NOT MPI_CXX_FOUND)
    message(STATUS "faltung: no MPI example, since MPI (libopenmpi-dev, openmpi-bin) is missing")
    return()
endif()

faltung_add_program(mpi_filter mpi_filter.cpp)
target_link_libraries(mpi_filter PRIVATE MPI::MPI_CXX)
