# `cmake --install` and CPack: the headers, the single header, a CMake package, a pkg-config file and the tool.
# tools/fftw3 has its own rules.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/faltung)

install(DIRECTORY include/faltung TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)

# The single header stays off the include path, where a program could meet both forms of the library. Installing writes
# it too, so that the headers alone can be installed without a build.
set(single_header ${PROJECT_BINARY_DIR}/single_header/faltung.hpp)
set(generator ${PROJECT_SOURCE_DIR}/cmake/SingleHeader.cmake)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS include/*.hpp)
add_custom_command(OUTPUT ${single_header} COMMAND ${CMAKE_COMMAND} -DOUTPUT=${single_header} -P ${generator}
                   DEPENDS ${generator} ${headers} LICENSE VERBATIM)
add_custom_target(faltung-single-header ALL DEPENDS ${single_header})
install(CODE "if(NOT EXISTS \"${single_header}\")
                  execute_process(COMMAND \"${CMAKE_COMMAND}\" \"-DOUTPUT=${single_header}\" -P \"${generator}\")
              endif()")
install(FILES ${single_header} DESTINATION ${CMAKE_INSTALL_DATADIR}/faltung)

if(TARGET faltung-cli)
    install(TARGETS faltung-cli)
endif()

install(TARGETS faltung EXPORT faltung-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT faltung-targets NAMESPACE faltung:: DESTINATION ${package_dir})
write_basic_package_version_file(faltung-config-version.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES cmake/faltung-config.cmake ${PROJECT_BINARY_DIR}/faltung-config-version.cmake
              cmake/Kernels.cmake cmake/kernels.cpp
        DESTINATION ${package_dir})

# The path is relative to the file itself, so that it holds for any prefix and in an unpacked tarball.
file(RELATIVE_PATH include_from_pkgconfig ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/faltung.pc.in faltung.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/faltung.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR TGZ)
    find_program(FALTUNG_SHLIBDEPS dpkg-shlibdeps)
    if(FALTUNG_SHLIBDEPS)
        list(APPEND CPACK_GENERATOR DEB)
    endif()
    set(CPACK_PACKAGE_CONTACT "The faltung authors")
    set(CPACK_PACKAGE_VENDOR "The faltung authors")
    set(CPACK_PACKAGE_DESCRIPTION "The headers, their CMake and pkg-config files, the faltung command-line tool,
and libraries that can stand in for FFTW.")
    set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS gnuplot-nox)
    set(CPACK_SOURCE_GENERATOR TGZ)
    set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git(/|$)" "^${PROJECT_SOURCE_DIR}/(build[^/]*|\\\\.cache)/")
    include(CPack)
endif()
