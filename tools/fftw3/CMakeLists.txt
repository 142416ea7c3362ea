# The target faltung-fftw3: FFTW's libraries in lib/fftw3/. Each is also a target, faltung::NAME or faltung::NAME_static.
if(NOT CMAKE_EXECUTABLE_FORMAT STREQUAL ELF OR NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" OR NOT CMAKE_OBJCOPY
   OR NOT TARGET Threads::Threads)
    message(STATUS "faltung: no FFTW interface, since it needs an ELF system with threads, GCC or Clang, and objcopy")
    return()
endif()

include(GNUInstallDirs)
set(library_dir ${CMAKE_INSTALL_LIBDIR}/faltung/fftw3)
set(header_dir ${CMAKE_INSTALL_INCLUDEDIR}/faltung/fftw3)

include(LibrarySettings.cmake)

# What a C program must add to a static library.
set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
list(APPEND runtime pthread)
list(JOIN runtime " -l" runtime_flags)
string(PREPEND runtime_flags -l)

# GCC's unique symbols could not be made local to a static library.
set(no_unique $<$<CXX_COMPILER_ID:GNU>:-fno-gnu-unique>)
target_compile_options(faltung_kernels PRIVATE ${no_unique})

# Once a static program has any of pthreads, libgfortran 12 calls these through weak references, and crashes if they
# were not linked. The static libraries bring in threads, so they ask for these too.
set(for_libgfortran mutex_init mutex_destroy cond_init cond_wait cond_broadcast cond_destroy self key_create key_delete
                    getspecific setspecific)
list(TRANSFORM for_libgfortran PREPEND -Wl,--undefined=pthread_)

add_custom_target(faltung-fftw3)
include(fortran/IncludeFiles.cmake)

# The headers can be installed without a build. This first rule then skips all the others of this folder.
if(FALTUNG_INSTALL)
    install(CODE [[
        if(NOT EXISTS "$<TARGET_FILE:faltung_fftw3>" AND NOT EXISTS "$<TARGET_FILE:faltung_fftw3f>"
           AND NOT EXISTS "$<TARGET_FILE:faltung_fftw3l>")
            message(STATUS "faltung: the FFTW interface has not been built, so it is not installed")
            return()
        endif()]])
endif()

# add_objects(TARGET NAME SOURCE...): the sources in the precision of library NAME. Only double is offered to the linter.
function(add_objects target name)
    add_library(${target} OBJECT ${ARGN})
    string(TOUPPER ${name} macro)
    target_compile_definitions(${target} PRIVATE FALTUNG_${macro} FALTUNG_VERSION_TEXT="${PROJECT_VERSION}")
    target_include_directories(${target} PRIVATE include)
    target_compile_options(${target} PRIVATE -O2 -ffunction-sections -fdata-sections ${no_unique})
    target_link_libraries(${target} PRIVATE faltung::kernels $<TARGET_NAME_IF_EXISTS:faltung_warnings>)
    if(NOT name STREQUAL fftw3)
        set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
    endif()
endfunction()

# add_fftw_library(NAME SHARED|STATIC SOURCE...)
function(add_fftw_library name type)
    set(short ${name})
    if(type STREQUAL STATIC)
        string(APPEND short _static)
    endif()
    set(target faltung_${short})
    add_library(${target} ${type} ${ARGN})
    add_library(faltung::${short} ALIAS ${target})
    add_dependencies(faltung-fftw3 ${target})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} EXPORT_NAME ${short} LINKER_LANGUAGE CXX)
    target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                   $<BUILD_INTERFACE:${fortran_include_dir}>)
    if(type STREQUAL SHARED)
        set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
        set_target_properties(${target} PROPERTIES SOVERSION 3 LINK_DEPENDS ${exports})
        target_link_options(${target} PRIVATE LINKER:--version-script=${exports},--gc-sections,-Bsymbolic-functions)
    endif()
    if(FALTUNG_INSTALL)
        install(TARGETS ${target} EXPORT faltung-fftw3 DESTINATION ${library_dir} INCLUDES DESTINATION ${header_dir})
    endif()
endfunction()

add_objects(faltung_fftw3_common fftw3 problem.cpp wisdom.cpp)

foreach(name IN ITEMS fftw3 fftw3f fftw3l)
    add_objects(faltung_${name}_objects ${name} plan.cpp planners.cpp services.cpp threads.cpp
                fortran/wrappers.cpp fortran/threads.cpp)
    add_objects(faltung_${name}_twin ${name} twin.cpp fortran/threads.cpp)
    set(objects $<TARGET_OBJECTS:faltung_${name}_objects> $<TARGET_OBJECTS:faltung_fftw3_common>)

    add_fftw_library(${name} SHARED ${objects})
    target_link_libraries(faltung_${name} PRIVATE faltung::kernels)

    # A static library is one object, with the kernels of its precision, in which all but FFTW's names are local.
    string(REPLACE 3 "" prefix ${name})
    add_custom_command(OUTPUT ${name}.o
        COMMAND ${CMAKE_CXX_COMPILER} -r -nostdlib -Wl,--gc-sections,--gc-keep-exported,--force-group-allocation
                ${for_libgfortran} -o ${name}.o ${objects} $<TARGET_FILE:faltung_kernels>
        COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=${prefix}_* --keep-global-symbol=?fftw_* ${name}.o
        DEPENDS ${objects} faltung_${name}_objects faltung_fftw3_common faltung_kernels
        COMMAND_EXPAND_LISTS VERBATIM)
    add_fftw_library(${name} STATIC ${CMAKE_CURRENT_BINARY_DIR}/${name}.o)
    target_link_libraries(faltung_${name}_static INTERFACE ${runtime})

    foreach(twin IN ITEMS ${name}_threads ${name}_omp)
        add_fftw_library(${twin} SHARED $<TARGET_OBJECTS:faltung_${name}_twin>)
        target_link_libraries(faltung_${twin} PUBLIC faltung_${name} PRIVATE ${CMAKE_DL_LIBS})
        target_link_options(faltung_${twin} PRIVATE LINKER:--no-as-needed)
        set_target_properties(faltung_${twin} PROPERTIES INSTALL_RPATH $ORIGIN)

        # The static twins are empty, since the main library has their names. CMake wants a source all the same.
        add_fftw_library(${twin} STATIC include/fftw3.h)
        target_link_libraries(faltung_${twin}_static INTERFACE faltung_${name}_static)
    endforeach()
endforeach()

if(FALTUNG_INSTALL)
    include(Install.cmake)
endif()
