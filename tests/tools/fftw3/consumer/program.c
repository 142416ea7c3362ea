/* A program for FFTW, in what C99 and C++ share. It prints the version of the library that it ran on. */
#ifdef WITH_COMPLEX_H
#include <complex.h>
#define REAL_PART(z) creal(z)
#else
#define REAL_PART(z) (z)[0]
#endif

#include <fftw3.h>
#include <stdio.h>

/* As in a library that is built on FFTW, and compiled for one precision. */
#define X(name) FFTW_MANGLE_DOUBLE(name)
FFTW_DEFINE_COMPLEX(double, own_complex);
FFTW_EXTERN own_complex* FFTW_CDECL own_bins(size_t count);
own_complex* own_bins(size_t count) { return X(FFTW_CONCAT(alloc_, complex))(count); }

int main(void) {
    double* x = fftw_alloc_real(4);
    fftw_complex* bins = own_bins(3);
    float floats[2] = {1, 2};
    long double longs[2] = {1, 2};
    int right = fftw_init_threads() && fftwf_init_threads() && fftwl_init_threads();
    fftw_plan_with_nthreads(2);

    fftw_plan plan = fftw_plan_dft_r2c_1d(4, x, bins, FFTW_MEASURE);
    FFTW_MANGLE_FLOAT(plan) float_plan = fftwf_plan_r2r_1d(2, floats, floats, FFTW_DHT, FFTW_ESTIMATE);
    FFTW_MANGLE_LONG_DOUBLE(plan) long_plan = fftwl_plan_r2r_1d(2, longs, longs, FFTW_DHT, FFTW_ESTIMATE);
    for (int i = 0; i < 4; ++i) x[i] = i + 1;
    fftw_execute(plan);
    fftwf_execute(float_plan);
    fftwl_execute(long_plan);
    right = right && REAL_PART(bins[0]) == 10 && REAL_PART(bins[1]) == -2 && floats[1] == -1 && longs[0] == 3;
    right = right && fftw_planner_nthreads() == 2 && fftwf_planner_nthreads() == 1;
    right = right && fftwl_plan_r2r_1d(1, longs, longs, FFTW_REDFT00, FFTW_ESTIMATE) == NULL;

    fftw_destroy_plan(plan);
    fftwf_destroy_plan(float_plan);
    fftwl_destroy_plan(long_plan);
    fftw_free(bins);
    fftw_free(x);
    fftw_cleanup_threads();
    puts(right ? fftw_version : "wrong");
    return !right;
}
