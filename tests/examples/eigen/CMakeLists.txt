# Eigen's vectors, matrices and views as arguments. tests/base has stand-ins for the types of other libraries.
find_package(Eigen3 QUIET NO_MODULE)
if(NOT Eigen3_FOUND)
    return()
endif()

faltung_add_test(eigen_test ONCE eigen_test.cpp)
target_link_libraries(eigen_test PRIVATE Eigen3::Eigen)

faltung_add_program(eigen_every_call every_call.cpp)
target_link_libraries(eigen_every_call PRIVATE Eigen3::Eigen)
target_compile_options(eigen_every_call PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
add_test(NAME eigen.every_call COMMAND eigen_every_call)
