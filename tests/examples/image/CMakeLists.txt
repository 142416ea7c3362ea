if(NOT TARGET blur_and_find)
    return()
endif()

faltung_find_library(stb stb/stb_image.h stb) # an imported target is known only in its own folder
faltung_add_test(image_test ONCE image_test.cpp)
target_link_libraries(image_test PRIVATE faltung::stb)
add_dependencies(image_test blur_and_find)
set_tests_properties(image_test PROPERTIES ENVIRONMENT BLUR_AND_FIND=$<TARGET_FILE:blur_and_find>)
