# Installs the headers, and the files by which builds find the libraries. Those under faltung's names go to the usual
# folders. Those under FFTW's names stay in library_dir, where nothing looks unless it is told to.
include(CMakePackageConfigHelpers)

# relative_install_path(RESULT FROM TO). Installed files use relative paths, which hold for any prefix.
function(relative_install_path result from to)
    cmake_path(ABSOLUTE_PATH from BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX})
    cmake_path(ABSOLUTE_PATH to BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX})
    file(RELATIVE_PATH path ${from} ${to})
    set(${result} ${path} PARENT_SCOPE)
endfunction()

function(install_pkgconfig name file folder headers)
    relative_install_path(libraries_from_pkgconfig ${folder} ${library_dir})
    relative_install_path(header_from_pkgconfig ${folder} ${headers})
    configure_file(fftw3.pc.in ${file} @ONLY)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${file} DESTINATION ${folder})
endfunction()

install(FILES include/fftw3.h ${fortran_includes} DESTINATION ${header_dir})

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/faltung-fftw3)
install(EXPORT faltung-fftw3 NAMESPACE faltung:: FILE faltung-fftw3-config.cmake DESTINATION ${package_dir})
write_basic_package_version_file(faltung-fftw3-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/faltung-fftw3-config-version.cmake DESTINATION ${package_dir})

write_basic_package_version_file(fftw3-config-version.cmake VERSION 3.3.10 COMPATIBILITY SameMajorVersion)
foreach(name IN ITEMS fftw3 fftw3f fftw3l)
    install_pkgconfig(${name} faltung-${name}.pc ${CMAKE_INSTALL_LIBDIR}/pkgconfig ${header_dir})
    install_pkgconfig(${name} ${name}.pc ${library_dir}/pkgconfig ${library_dir}/include)
    install(FILES fftw3-config.cmake DESTINATION ${library_dir}/cmake RENAME ${name}-config.cmake)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/fftw3-config-version.cmake DESTINATION ${library_dir}/cmake
            RENAME ${name}-config-version.cmake)
endforeach()

# Two links make library_dir a prefix of its own, with the include/ and lib/ that find modules and configure scripts expect.
# They are made while installing: a link to "." in the build folder would send some tools round in circles.
relative_install_path(headers_from_libraries ${library_dir} ${header_dir})
install(CODE "set(folder \"${library_dir}\")
              set(headers \"${headers_from_libraries}\")")
install(CODE [[
    if(NOT IS_ABSOLUTE "${folder}")
        set(folder "${CMAKE_INSTALL_PREFIX}/${folder}")
    endif()
    file(CREATE_LINK "${headers}" "$ENV{DESTDIR}${folder}/include" SYMBOLIC)
    file(CREATE_LINK . "$ENV{DESTDIR}${folder}/lib" SYMBOLIC)
    list(APPEND CMAKE_INSTALL_MANIFEST_FILES "${folder}/include" "${folder}/lib")]])
