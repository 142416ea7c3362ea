# The textbook tools have no kernels of their own, so one run is enough.
faltung_add_test(toolbox_test ONCE design_test.cpp ecg_test.cpp matrix_test.cpp sequence_test.cpp spectrum_test.cpp
                 transforms_test.cpp)
faltung_add_test(multirate_test resample_test.cpp stft_test.cpp upfirdn_test.cpp)
