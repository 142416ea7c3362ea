# Writes fftw3.f, fftw3.f03 and fftw3l.f03 into fortran_include_dir, and lists them in fortran_includes.
# Fortran has no templates, so the interfaces are written once in the *.f03.in files and filled in here for each
# precision. The constants are read from fftw3.h.
set(fortran_include_dir ${CMAKE_CURRENT_BINARY_DIR}/include)
set(fortran_source_dir ${CMAKE_CURRENT_LIST_DIR})

function(read_source file result)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${fortran_source_dir}/${file})
    file(READ ${fortran_source_dir}/${file} text)
    set(${result} "${text}" PARENT_SCOPE)
endfunction()

# fortran_constants(FORMAT RESULT): the signs, flags and r2r kinds, each as FORMAT with its @NAME@ and @VALUE@.
function(fortran_constants format result)
    read_source(../include/fftw3.h header)
    set(text "")

    string(REGEX MATCHALL "#define FFTW_[A-Z0-9_]+ (0x[0-9a-f]+|\\([-+]1\\))" macros "${header}")
    foreach(macro IN LISTS macros)
        string(REGEX MATCH "(FFTW_[^ ]+) (.+)" match "${macro}")
        set(NAME ${CMAKE_MATCH_1})
        math(EXPR VALUE "${CMAKE_MATCH_2}")
        string(CONFIGURE "${text}${format}\n" text @ONLY)
    endforeach()

    string(REGEX MATCH "enum fftw_r2r_kind_do_not_use_me {[^}]+}" enumeration "${header}")
    string(REGEX MATCHALL "FFTW_[A-Z0-9]+" kinds "${enumeration}")
    foreach(NAME IN LISTS kinds)
        list(FIND kinds ${NAME} VALUE)
        string(CONFIGURE "${text}${format}\n" text @ONLY)
    endforeach()
    set(${result} "${text}" PARENT_SCOPE)
endfunction()

# append_template(FILE VARIABLE [NAME VALUE]...): the file without its lines that start with "!!", which explain it.
function(append_template file variable)
    while(ARGN)
        list(POP_FRONT ARGN name value)
        set(${name} "${value}")
    endwhile()
    read_source(${file} template)
    string(REGEX REPLACE "!![^\n]*\n" "" template "${template}")
    string(CONFIGURE "${template}" filled @ONLY)
    set(${variable} "${${variable}}${filled}" PARENT_SCOPE)
endfunction()

# fortran_interfaces(PREFIX KIND RESULT): all the functions of one precision.
function(fortran_interfaces P kind result)
    set(REAL "real(${kind})")
    set(COMPLEX "complex(${kind}_COMPLEX)")
    set(text "")
    append_template(planners.f03.in text)
    append_template(real_planners.f03.in text WAY r2c IN ${REAL} OUT ${COMPLEX})
    append_template(real_planners.f03.in text WAY c2r IN ${COMPLEX} OUT ${REAL})
    append_template(guru_planners.f03.in text GURU guru DIM ${P}_iodim INDEX C_INT)
    append_template(guru_planners.f03.in text GURU guru64 DIM ${P}_iodim64 INDEX C_INTPTR_T)
    append_template(execution.f03.in text)
    append_template(services.f03.in text)
    set(${result} "${text}" PARENT_SCOPE)
endfunction()

function(write_include name title text)
    file(CONFIGURE OUTPUT ${fortran_include_dir}/${name} @ONLY CONTENT "! @title@
! This file is part of faltung, under the MIT licence. It is generated
! from the sources in tools/fftw3/fortran.
@text@")
    set(fortran_includes ${fortran_includes} ${fortran_include_dir}/${name} PARENT_SCOPE)
endfunction()

# Statements in columns 7 to 72 are valid in both fixed and free form.
fortran_constants("      INTEGER @NAME@\n      PARAMETER (@NAME@ = @VALUE@)" constants)
write_include(fftw3.f "The constants of FFTW 3.3, for Fortran 77." "${constants}")

fortran_constants("  integer(C_INT), parameter :: @NAME@ = @VALUE@" constants)
fortran_interfaces(fftw C_DOUBLE in_double)
fortran_interfaces(fftwf C_FLOAT in_float)
write_include(fftw3.f03 "FFTW 3.3 in double and float, for Fortran 2003. It needs iso_c_binding."
              "\n  integer, parameter :: C_FFTW_R2R_KIND = C_INT\n${constants}${in_double}${in_float}")

fortran_interfaces(fftwl C_LONG_DOUBLE in_long_double)
write_include(fftw3l.f03 "FFTW 3.3 in long double, for Fortran 2003. Include fftw3.f03 first." "${in_long_double}")
