# The command-line tool, bin/faltung. cmake/Install.cmake installs it.
find_package(CLI11 QUIET)
find_package(fmt QUIET)
find_package(Iconv QUIET)
faltung_find_library(soxr soxr.h soxr)
if(NOT UNIX OR NOT CLI11_FOUND OR NOT fmt_FOUND OR NOT Iconv_FOUND OR NOT TARGET faltung::sndfile
   OR NOT TARGET faltung::soxr)
    message(WARNING "faltung: no command-line tool, since it needs a POSIX system with CLI11, fmt, libsndfile and "
                    "libsoxr (libcli11-dev, libfmt-dev, libsndfile1-dev, libsoxr-dev)")
    return()
endif()

# The text readers are a library of their own, for the tests and the fuzzer.
file(GLOB readers CONFIGURE_DEPENDS text/*.cpp)
add_library(faltung_cli_text STATIC report.cpp ${readers})
target_include_directories(faltung_cli_text PUBLIC .)
target_link_libraries(faltung_cli_text PUBLIC fmt::fmt PRIVATE Iconv::Iconv faltung::warnings)

file(GLOB sources CONFIGURE_DEPENDS audio/*.cpp commands/*.cpp io/*.cpp signal/*.cpp)
faltung_add_program(faltung-cli main.cpp command_line.cpp ${sources})
target_link_libraries(faltung-cli PRIVATE faltung_cli_text CLI11::CLI11 faltung::sndfile faltung::soxr)
target_compile_definitions(faltung-cli PRIVATE _FILE_OFFSET_BITS=64)
set_target_properties(faltung-cli PROPERTIES OUTPUT_NAME faltung)

# Optimising CLI11 takes long and gains nothing; the sample conversions need the whole vectoriser.
set_source_files_properties(audio/pcm.cpp PROPERTIES COMPILE_OPTIONS -O3)
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)
