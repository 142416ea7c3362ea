# FFTW's MPI libraries, beside the others in lib/fftw3/. They are part of the target faltung-fftw3, and each is also a target,
# faltung::NAME or faltung::NAME_static. A program links MPI itself.
if(NOT TARGET faltung_fftw3)
    return()
endif()
if(NOT MPI_CXX_FOUND)
    message(STATUS "faltung: no libfftw3_mpi, since MPI (libopenmpi-dev) is missing")
    return()
endif()

foreach(variable IN ITEMS library_dir header_dir no_unique)
    get_directory_property(${variable} DIRECTORY ../fftw3 DEFINITION ${variable})
endforeach()
set(exports ${PROJECT_SOURCE_DIR}/tools/fftw3/exports.map)
include(FortranInterface.cmake)

include(../fftw3/LibrarySettings.cmake)
set(CMAKE_INSTALL_RPATH $ORIGIN)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON) # for an MPI outside the system's folders

# The other files can be installed without these. This first rule then skips all the others of this folder.
if(FALTUNG_INSTALL)
    install(CODE [[
        if(NOT EXISTS "$<TARGET_FILE:faltung_fftw3_mpi>" AND NOT EXISTS "$<TARGET_FILE:faltung_fftw3f_mpi>"
           AND NOT EXISTS "$<TARGET_FILE:faltung_fftw3l_mpi>")
            message(STATUS "faltung: FFTW's MPI interface has not been built, so it is not installed")
            return()
        endif()]])
    install(FILES include/fftw3-mpi.h ${mpi_fortran_includes} DESTINATION ${header_dir})
endif()

foreach(serial IN ITEMS fftw3 fftw3f fftw3l)
    set(name ${serial}_mpi)
    set(objects faltung_${name}_objects)
    add_objects(${objects} ${serial} fortran.cpp local_sizes.cpp mpi_plan.cpp mpi_planners.cpp mpi_services.cpp request.cpp)
    target_include_directories(${objects} PRIVATE ../fftw3/include)
    target_link_libraries(${objects} PRIVATE MPI::MPI_CXX)
    set_target_properties(${objects} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

    add_library(faltung_${name} SHARED $<TARGET_OBJECTS:${objects}>)
    set_target_properties(faltung_${name} PROPERTIES SOVERSION 3 LINK_DEPENDS ${exports})
    target_link_libraries(faltung_${name} PUBLIC faltung_${serial} PRIVATE $<BUILD_INTERFACE:MPI::MPI_CXX>)
    target_link_options(faltung_${name} PRIVATE LINKER:--version-script=${exports},--gc-sections,-Bsymbolic-functions)

    # As in the serial libraries, the static one is an object in which all but FFTW's names are local.
    string(REPLACE 3 "" prefix ${serial})
    add_custom_command(OUTPUT ${name}.o
        COMMAND ${CMAKE_CXX_COMPILER} -r -nostdlib -Wl,--gc-sections,--gc-keep-exported,--force-group-allocation
                -o ${name}.o $<TARGET_OBJECTS:${objects}>
        COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=${prefix}_* ${name}.o
        DEPENDS ${objects} $<TARGET_OBJECTS:${objects}>
        COMMAND_EXPAND_LISTS VERBATIM)
    add_library(faltung_${name}_static STATIC ${CMAKE_CURRENT_BINARY_DIR}/${name}.o)
    target_link_libraries(faltung_${name}_static INTERFACE faltung_${serial}_static)

    foreach(short IN ITEMS ${name} ${name}_static)
        set(target faltung_${short})
        add_library(faltung::${short} ALIAS ${target})
        add_dependencies(faltung-fftw3 ${target})
        set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} EXPORT_NAME ${short} LINKER_LANGUAGE CXX)
        target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                       $<BUILD_INTERFACE:${mpi_fortran_dir}>)
        if(FALTUNG_INSTALL)
            install(TARGETS ${target} EXPORT faltung-fftw3 DESTINATION ${library_dir})
        endif()
    endforeach()
endforeach()
