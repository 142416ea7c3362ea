# Each NAME.cpp is the program bin/NAME, and a test that it runs.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    faltung_add_program(${name} ${source})
    add_test(NAME example.${name} COMMAND ${name})
endforeach()

faltung_add_subfolders()
