# Eigen's vectors, matrices and views as arguments. tests/base has the types of other libraries, as stand-ins.
find_package(Eigen3 QUIET NO_MODULE)
if(Eigen3_FOUND)
    faltung_add_test(eigen_test ONCE eigen_test.cpp)
    target_link_libraries(eigen_test PRIVATE Eigen3::Eigen)
endif()
