faltung_add_test(dispatch_test ONCE dispatch_test.cpp)
add_test(NAME dispatch.choices COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/choices.sh ${PROJECT_SOURCE_DIR}/include/faltung)
