# Each lesson is the program bin/lesson_NAME. A test runs it; tests/spectral/textbook_test.cpp checks what it says.
add_library(faltung_lesson_support STATIC support/figure.cpp support/lesson.cpp)
target_link_libraries(faltung_lesson_support PUBLIC faltung::faltung faltung::warnings)
# Unoptimised code compiles quickly. Only the lesson that times the library keeps the build's own flags.
set(unoptimised $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
target_compile_options(faltung_lesson_support PRIVATE ${unoptimised})

add_custom_target(lessons)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    faltung_add_program(lesson_${name} ${source})
    target_link_libraries(lesson_${name} PRIVATE faltung_lesson_support)
    if(NOT name MATCHES cost)
        target_compile_options(lesson_${name} PRIVATE ${unoptimised})
    endif()
    add_test(NAME lesson.${name} COMMAND lesson_${name})
    add_dependencies(lessons lesson_${name})
endforeach()
