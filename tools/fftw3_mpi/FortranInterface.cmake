# Writes fftw3-mpi.f03 and fftw3l-mpi.f03 into the build folder, and lists them in mpi_fortran_includes. They are made from
# the prototypes in fftw3-mpi.h, whose few types each have one spelling in Fortran.
set(header_file ${CMAKE_CURRENT_LIST_DIR}/include/fftw3-mpi.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header_file})
file(READ ${header_file} header)
string(REGEX REPLACE " *\\\\\n *" " " header "${header}")
string(REGEX MATCHALL "[A-Za-z_]+ P##_mpi_[^(]+\\([^)]*\\)" prototypes "${header}")

# append_interface(VARIABLE PROTOTYPE PREFIX KIND)
function(append_interface variable prototype prefix kind)
    string(REGEX MATCH "([^ ]+) P##([^(]+)\\((.*)\\)" match "${prototype}")
    set(result ${CMAKE_MATCH_1})
    set(name ${prefix}${CMAKE_MATCH_2})
    string(REGEX REPLACE ", *" ";" parameters "${CMAKE_MATCH_3}")
    list(REMOVE_ITEM parameters void)

    set(symbol ${name})
    set(names "")
    set(declarations "")
    foreach(parameter IN LISTS parameters)
        string(REGEX MATCH "(.*) (.+)" match "${parameter}")
        set(type "${CMAKE_MATCH_1}")
        set(argument ${CMAKE_MATCH_2})
        list(APPEND names ${argument})
        if(type MATCHES "ptrdiff_t")
            set(declared "integer(C_INTPTR_T)")
        elseif(type MATCHES "Real")
            set(declared "real(${kind})")
        elseif(type MATCHES "Complex")
            set(declared "complex(${kind}_COMPLEX)")
        elseif(type STREQUAL Plan)
            set(declared "type(C_PTR)")
        else()
            set(declared "integer(C_INT)")
        endif()
        if(type MATCHES "^const")
            string(APPEND declared ", intent(in) :: ${argument}(*)")
        elseif(type STREQUAL "ptrdiff_t*")
            string(APPEND declared ", intent(out) :: ${argument}")
        elseif(type MATCHES "\\*")
            string(APPEND declared ", intent(inout) :: ${argument}(*)")
        else()
            string(APPEND declared ", value :: ${argument}")
        endif()
        string(APPEND declarations "      ${declared}\n")
        if(type STREQUAL MPI_Comm)
            set(symbol ${name}_f03) # fortran.cpp translates the communicator
        endif()
    endforeach()

    set(unit function)
    set(opening "integer(C_INTPTR_T) function")
    if(result STREQUAL void)
        set(unit subroutine)
        set(opening subroutine)
    elseif(result STREQUAL Plan)
        set(opening "type(C_PTR) function")
    endif()
    list(JOIN names ", " names)
    set(${variable} "${${variable}}
    ${opening} ${name}( &
        ${names}) &
        bind(C, name='${symbol}')
      import
${declarations}    end ${unit}
" PARENT_SCOPE)
endfunction()

# append_interfaces(VARIABLE PREFIX KIND): all the functions of one precision.
function(append_interfaces variable prefix kind)
    set(interfaces "")
    foreach(prototype IN LISTS prototypes)
        if(NOT prototype MATCHES "##way")
            append_interface(interfaces "${prototype}" ${prefix} ${kind})
            continue()
        endif()
        foreach(way IN ITEMS "r2c;Real;Complex" "c2r;Complex;Real")
            list(POP_FRONT way name in out)
            string(REGEX REPLACE "##way(##)?" ${name} filled "${prototype}")
            string(REGEX REPLACE "In\\* in, Out\\*" "${in}* in, ${out}*" filled "${filled}")
            append_interface(interfaces "${filled}" ${prefix} ${kind})
        endforeach()
    endforeach()
    set(${variable} "${${variable}}\n  interface${interfaces}  end interface\n" PARENT_SCOPE)
endfunction()

set(mpi_fortran_dir ${CMAKE_CURRENT_BINARY_DIR}/include)
set(mpi_fortran_includes ${mpi_fortran_dir}/fftw3-mpi.f03 ${mpi_fortran_dir}/fftw3l-mpi.f03)
set(notice "! This file is part of faltung, under the MIT licence. It is generated from fftw3-mpi.h.")

set(text "! The MPI interface of FFTW 3.3 in double and float, for Fortran 2003. It needs iso_c_binding.
${notice}

  include 'fftw3.f03'

  integer(C_INTPTR_T), parameter :: FFTW_MPI_DEFAULT_BLOCK = 0
")
string(REGEX MATCHALL "FFTW_MPI_[A-Z_]+ 0x[0-9a-f]+" flags "${header}")
foreach(flag IN LISTS flags)
    string(REGEX MATCH "(.+) (.+)" match "${flag}")
    math(EXPR value ${CMAKE_MATCH_2})
    string(APPEND text "  integer(C_INT), parameter :: ${CMAKE_MATCH_1} = ${value}\n")
endforeach()
append_interfaces(text fftw C_DOUBLE)
append_interfaces(text fftwf C_FLOAT)
file(CONFIGURE OUTPUT ${mpi_fortran_dir}/fftw3-mpi.f03 CONTENT "${text}")

set(text "! The MPI interface of FFTW 3.3 in long double, for Fortran 2003. Include fftw3-mpi.f03 first.
${notice}

  include 'fftw3l.f03'
")
append_interfaces(text fftwl C_LONG_DOUBLE)
file(CONFIGURE OUTPUT ${mpi_fortran_dir}/fftw3l-mpi.f03 CONTENT "${text}")
