# Each NAME.cpp is the program bin/NAME, and a test that it runs.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    faltung_add_program(${name} ${source})
    add_test(NAME example.${name} COMMAND ${name})
endforeach()

if(TARGET faltung::sndfile)
    target_link_libraries(demo PRIVATE faltung::sndfile)
    target_compile_definitions(demo PRIVATE FALTUNG_HAVE_SNDFILE)
endif()

faltung_add_subfolders()
