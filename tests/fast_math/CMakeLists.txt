# A program of its own, since the option must not reach the other tests.
faltung_add_program(fast_math_test fast_math.cpp)
if(MSVC)
    target_compile_options(fast_math_test PRIVATE /fp:fast)
else()
    target_compile_options(fast_math_test PRIVATE -O2 -ffast-math)
endif()
add_test(NAME fast_math_test COMMAND fast_math_test)
