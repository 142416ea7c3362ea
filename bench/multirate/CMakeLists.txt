# soxr is the resampler's peer, if it is installed.
faltung_find_library(soxr soxr.h soxr)
if(TARGET faltung::soxr)
    target_link_libraries(multirate_bench PRIVATE faltung::soxr)
    target_compile_definitions(multirate_bench PRIVATE FALTUNG_HAVE_SOXR)
endif()
