# The library inside other people's programs. `./dev matrix plugins host-macros` tries more compilers and real hosts.
add_test(NAME hosts.headers COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/headers.sh ${PROJECT_SOURCE_DIR}/include/faltung)
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
endif()

faltung_add_test(process_test process_test.cpp)

faltung_add_program(guest guest.cpp)
set_target_properties(guest PROPERTIES CXX_EXTENSIONS ON) # they make __int128 an integer
target_compile_options(guest PRIVATE -O0)
add_test(NAME hosts.guest COMMAND guest)

faltung_add_program(debug_build debug_build.cpp)
target_compile_options(debug_build PRIVATE -O0 -D_GLIBCXX_DEBUG)
add_test(NAME hosts.debug_build COMMAND debug_build)

foreach(visibility default hidden)
    add_library(${visibility}_plugin MODULE plugin.cpp)
    target_link_libraries(${visibility}_plugin PRIVATE faltung::kernels faltung::warnings)
    target_compile_options(${visibility}_plugin PRIVATE -O1 -fvisibility=${visibility})
endforeach()
set_target_properties(hidden_plugin PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # or it would be linted twice
add_executable(plugin_host plugin_host.cpp)
target_link_libraries(plugin_host PRIVATE faltung::warnings ${CMAKE_DL_LIBS})
add_test(NAME hosts.plugins COMMAND plugin_host $<TARGET_FILE:default_plugin> $<TARGET_FILE:hidden_plugin>)

add_library(standard_headers OBJECT standard_headers.cpp)
target_link_libraries(standard_headers PRIVATE faltung::kernels faltung::warnings)
