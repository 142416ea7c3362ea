add_test(NAME cli_includes COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/includes.sh ${PROJECT_SOURCE_DIR}/tools/faltung)

# The text readers are tested in process, and all else by running the built program.
if(NOT TARGET faltung-cli OR CMAKE_CROSSCOMPILING)
    return()
endif()

faltung_add_test(cli_test ONCE text_test.cpp spelling_test.cpp audio_test.cpp commands_test.cpp safety_test.cpp
                 data_test.cpp makers_test.cpp formats_test.cpp measuring_test.cpp
                 headers_test.cpp times_test.cpp program.cpp)
target_link_libraries(cli_test PRIVATE faltung_cli_text)
set_source_files_properties(program.cpp PROPERTIES COMPILE_DEFINITIONS
    "FALTUNG_PROGRAM=\"$<TARGET_FILE:faltung-cli>\";FALTUNG_FIXTURES=\"${CMAKE_CURRENT_SOURCE_DIR}/files\"")
add_dependencies(cli_test faltung-cli)

# `./dev fuzz` links this with libFuzzer. It is compiled here so that it cannot fall behind.
add_library(faltung_cli_fuzz OBJECT fuzz.cpp)
target_link_libraries(faltung_cli_fuzz PRIVATE faltung_cli_text faltung::sndfile faltung::warnings)
