faltung_add_program(clean_ecg main.cpp)

# Six samples on a baseline of 3 mV: the baseline must go, and the length stay.
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/flat.txt "3\n3\n3\n3\n3\n3\n")
add_test(NAME example.clean_ecg COMMAND clean_ecg ${CMAKE_CURRENT_BINARY_DIR}/flat.txt 360 60)
string(REPEAT "-?0\\.00[0-3][0-9]*\n" 6 near_zero)
set_tests_properties(example.clean_ecg PROPERTIES PASS_REGULAR_EXPRESSION "^${near_zero}$")

file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/commas.txt "0.5\n0,25\n")
add_test(NAME example.clean_ecg.bad_line COMMAND clean_ecg ${CMAKE_CURRENT_BINARY_DIR}/commas.txt 360 60)
set_tests_properties(example.clean_ecg.bad_line PROPERTIES PASS_REGULAR_EXPRESSION "line 2 is not one finite number")
