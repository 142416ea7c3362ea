# Blurs an image and finds a template in it.
faltung_find_library(stb stb/stb_image.h stb)
if(NOT TARGET faltung::stb)
    message(STATUS "faltung: no image example, since stb (libstb-dev) is missing")
    return()
endif()

faltung_add_program(blur_and_find blur_and_find.cpp)
target_link_libraries(blur_and_find PRIVATE faltung::stb)
