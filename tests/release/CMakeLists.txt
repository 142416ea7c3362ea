# What each release promised. Its folder has api.cpp, which calls every name and option that it brought, tool.sh,
# which runs every new command and flag, and perhaps install.sh, with a way to install. A later release adds a folder,
# and never edits these files: a failure here means that users' programs break too. A folder uses only earlier ones, so
# it can be tried against that release itself.
file(GLOB programs CONFIGURE_DEPENDS */api.cpp)
foreach(program IN LISTS programs)
    cmake_path(GET program PARENT_PATH folder)
    cmake_path(GET folder FILENAME release)
    faltung_add_program(release_${release} ${program})
    target_compile_options(release_${release} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
    add_test(NAME release.${release}.api COMMAND release_${release})
    if(TARGET faltung-cli AND EXISTS ${folder}/tool.sh AND NOT CMAKE_CROSSCOMPILING)
        add_test(NAME release.${release}.tool COMMAND bash ${folder}/tool.sh ${PROJECT_BINARY_DIR}/bin/faltung)
    endif()
    if(EXISTS ${folder}/install.sh AND NOT CMAKE_CROSSCOMPILING)
        add_test(NAME release.${release}.install COMMAND bash ${folder}/install.sh ${PROJECT_SOURCE_DIR})
        set_tests_properties(release.${release}.install PROPERTIES ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})
    endif()
endforeach()
