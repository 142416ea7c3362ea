# The FFTW ladder's own loops get the widest vectors of this machine.
if(TARGET faltung::fftw)
    add_library(faltung_bench_ladder STATIC fftw_ladder.cpp)
    target_link_libraries(faltung_bench_ladder PUBLIC faltung_bench_support)
    target_compile_options(faltung_bench_ladder PRIVATE -O3 "$<$<BOOL:${FALTUNG_HAVE_NATIVE}>:-march=native>")
    target_link_libraries(realtime_bench PRIVATE faltung_bench_ladder)
endif()
