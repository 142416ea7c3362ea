# Runs the MPI example on local ranks, over shared memory and loopback. The settings for that are Open MPI's.
if(NOT TARGET mpi_filter)
    return()
endif()
execute_process(COMMAND ${MPIEXEC_EXECUTABLE} --version OUTPUT_VARIABLE version ERROR_QUIET)
if(NOT version MATCHES "Open ?(MPI|RTE)")
    message(STATUS "faltung: no MPI test, since the launcher of Open MPI (openmpi-bin) is missing")
    return()
endif()

faltung_add_test(mpi_test ONCE mpi_test.cpp)
add_dependencies(mpi_test mpi_filter)
set(environment
    MPIRUN=${MPIEXEC_EXECUTABLE} MPI_FILTER=$<TARGET_FILE:mpi_filter>
    OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_osc=sm OMPI_MCA_plm=isolated OMPI_MCA_oob_tcp_if_include=lo
    OMPI_MCA_odls_base_sigkill_timeout=0
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1) # as in a container
set_tests_properties(mpi_test PROPERTIES LABELS mpi TIMEOUT 300 ENVIRONMENT "${environment}")
