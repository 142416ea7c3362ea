# Programs for several machines: mpi_filter filters one large file, and mpi_poisson transforms a distributed array.
if(NOT MPI_CXX_FOUND)
    message(STATUS "faltung: no MPI examples, since MPI (libopenmpi-dev, openmpi-bin) is missing")
    return()
endif()

foreach(name IN ITEMS mpi_filter mpi_poisson)
    faltung_add_program(${name} ${name}.cpp)
    target_link_libraries(${name} PRIVATE MPI::MPI_CXX)
endforeach()
