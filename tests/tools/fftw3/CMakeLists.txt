# The tests call the shared libraries, as a program would. The kernels have their own tests, so one instruction set does.
if(NOT TARGET faltung-fftw3)
    return()
endif()

faltung_add_test(fftw3_test ONCE guru_test.cpp interface_test.cpp wisdom_test.cpp)
target_link_libraries(fftw3_test PRIVATE faltung::fftw3_threads faltung::fftw3f_omp faltung::fftw3l)

if(NOT CMAKE_CROSSCOMPILING)
    add_test(NAME package.fftw3_fortran COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/fortran/run.sh
             $<TARGET_FILE_DIR:faltung_fftw3> ${PROJECT_BINARY_DIR}/tools/fftw3/include)
    set_tests_properties(package.fftw3_fortran PROPERTIES LABELS package ENVIRONMENT CXX=${CMAKE_CXX_COMPILER}
                                                          SKIP_RETURN_CODE 77)
endif()

if(FALTUNG_INSTALL AND NOT CMAKE_CROSSCOMPILING)
    add_test(NAME package.fftw3 COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/installed.sh ${PROJECT_BINARY_DIR})
    set_tests_properties(package.fftw3 PROPERTIES LABELS package ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})
endif()
