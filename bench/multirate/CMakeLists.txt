# soxr is the resampler's peer, if it is installed.
faltung_find_library(soxr soxr.h soxr)
if(TARGET faltung::soxr)
    target_link_libraries(multirate_bench PRIVATE faltung::soxr)
    target_compile_definitions(multirate_bench PRIVATE FALTUNG_HAVE_SOXR)
endif()

# VOLK is the peer of the decimator and of the products of spectra.
faltung_find_library(volk volk/volk.h volk)
if(TARGET faltung::volk)
    target_link_libraries(radio_bench PRIVATE faltung::volk)
    target_compile_definitions(radio_bench PRIVATE FALTUNG_HAVE_VOLK)
endif()
