# find_package(FFTW3), served by faltung. The same file is installed for FFTW3f and FFTW3l. Each defines the targets
# of all precisions, such as FFTW3::fftw3 and FFTW3::fftw3f_threads, and the variables of its own.
function(faltung_import_fftw3 package)
    get_filename_component(prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
    get_filename_component(prefix "${prefix}" DIRECTORY)

    foreach(main IN ITEMS fftw3 fftw3f fftw3l)
        foreach(name IN ITEMS ${main} ${main}_threads ${main}_omp ${main}_mpi)
            if(NOT TARGET FFTW3::${name} AND EXISTS "${prefix}/lib${name}.so.3")
                add_library(FFTW3::${name} SHARED IMPORTED)
                set_target_properties(FFTW3::${name} PROPERTIES
                    IMPORTED_CONFIGURATIONS RELEASE
                    IMPORTED_LOCATION_RELEASE "${prefix}/lib${name}.so.3"
                    IMPORTED_SONAME_RELEASE lib${name}.so.3
                    INTERFACE_INCLUDE_DIRECTORIES "${prefix}/include")
                if(name MATCHES _)
                    set_property(TARGET FFTW3::${name} PROPERTY INTERFACE_LINK_LIBRARIES FFTW3::${main})
                endif()
            endif()
        endforeach()
    endforeach()

    string(TOLOWER ${package} library)
    set(${package}_LIBRARIES "${prefix}/lib${library}.so" PARENT_SCOPE)
    set(${package}_LIBRARY_DIRS "${prefix}" PARENT_SCOPE)
    set(${package}_INCLUDE_DIRS "${prefix}/include" PARENT_SCOPE)
endfunction()

faltung_import_fftw3(${CMAKE_FIND_PACKAGE_NAME})
