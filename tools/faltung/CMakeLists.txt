# The command-line tool, bin/faltung. cmake/Install.cmake installs it.
find_package(CLI11 QUIET)
find_package(fmt QUIET)
find_package(Iconv QUIET)
if(NOT UNIX OR NOT CLI11_FOUND OR NOT fmt_FOUND OR NOT Iconv_FOUND OR NOT TARGET faltung::sndfile)
    message(WARNING "faltung: no command-line tool, since it needs a POSIX system with CLI11, fmt and libsndfile "
                    "(libcli11-dev, libfmt-dev, libsndfile1-dev)")
    return()
endif()

# The readers of tables are a library of their own, for the tests and the fuzzer.
file(GLOB_RECURSE readers CONFIGURE_DEPENDS base/*.cpp io/*.cpp table/*.cpp)
add_library(faltung_cli_text STATIC arrays/mat_header.cpp arrays/npy.cpp ${readers})
target_include_directories(faltung_cli_text PUBLIC .)
target_compile_definitions(faltung_cli_text PRIVATE _FILE_OFFSET_BITS=64)
target_link_libraries(faltung_cli_text PUBLIC fmt::fmt PRIVATE Iconv::Iconv faltung::warnings)

# matio is optional, and loaded at run time by its versioned name.
faltung_find_library(matio matio.h matio)
faltung_find_library(zlib zlib.h z)
if(TARGET faltung::matio AND TARGET faltung::zlib)
    file(REAL_PATH ${FALTUNG_matio_LIBRARY} matio)
    string(REGEX REPLACE "^.*/(.*\\.so\\.[0-9]+).*" "\\1" matio ${matio})
    target_sources(faltung_cli_text PRIVATE arrays/mat.cpp arrays/mat_sizes.cpp)
    target_link_libraries(faltung_cli_text PRIVATE faltung::zlib ${CMAKE_DL_LIBS})
    target_include_directories(faltung_cli_text SYSTEM PRIVATE ${FALTUNG_matio_INCLUDE})
    target_compile_definitions(faltung_cli_text PUBLIC FALTUNG_MATIO_LIBRARY="${matio}")
endif()

file(GLOB sources CONFIGURE_DEPENDS audio/*.cpp commands/*.cpp endpoints/*.cpp flags/*.cpp plot/*.cpp signal/*.cpp)
faltung_add_program(faltung-cli main.cpp command_line.cpp ${sources})
target_link_libraries(faltung-cli PRIVATE faltung_cli_text CLI11::CLI11 faltung::sndfile)
target_compile_definitions(faltung-cli PRIVATE _FILE_OFFSET_BITS=64)
set_target_properties(faltung-cli PROPERTIES OUTPUT_NAME faltung)

faltung_find_library(vorbis vorbis/vorbisenc.h vorbisenc vorbis ogg)
if(TARGET faltung::vorbis)
    target_link_libraries(faltung-cli PRIVATE faltung::vorbis)
    set_source_files_properties(audio/vorbis.cpp PROPERTIES COMPILE_DEFINITIONS FALTUNG_HAVE_VORBIS)
endif()

faltung_compile_together(faltung_cli_text)
faltung_compile_together(faltung-cli)

# Optimising CLI11 takes long and gains nothing; the sample conversions need the whole vectoriser.
set_source_files_properties(audio/pcm.cpp PROPERTIES COMPILE_OPTIONS -O3)
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)
