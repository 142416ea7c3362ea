/* The C interface of FFTW 3.3, served by faltung. FFTW's manual describes it, and faltung's docs/migration.md says what
 * differs. This file is part of faltung, under the MIT licence. */
#ifndef FFTW3_H
#define FFTW3_H

#include <stddef.h>
#include <stdio.h>

/* NOLINTBEGIN(readability-identifier-naming, bugprone-macro-parentheses): the names are given, and some are types. */

/* The sign of the exponent. */
#define FFTW_FORWARD (-1)
#define FFTW_BACKWARD (+1)

/* The rigour of planning. All give the same plan at once, and differ only in the wisdom that they record and ask for. */
#define FFTW_ESTIMATE 0x40U
#define FFTW_MEASURE 0x0U
#define FFTW_PATIENT 0x20U
#define FFTW_EXHAUSTIVE 0x8U
#define FFTW_WISDOM_ONLY 0x200000U
#define FFTW_NO_TIMELIMIT (-1.0)

/* These ask for what always holds, or allow what never happens. */
#define FFTW_DESTROY_INPUT 0x1U
#define FFTW_UNALIGNED 0x2U
#define FFTW_PRESERVE_INPUT 0x10U

/* These steer a search, and there is none. */
#define FFTW_CONSERVE_MEMORY 0x4U
#define FFTW_ESTIMATE_PATIENT 0x80U
#define FFTW_BELIEVE_PCOST 0x100U
#define FFTW_NO_DFT_R2HC 0x200U
#define FFTW_NO_NONTHREADED 0x400U
#define FFTW_NO_BUFFERING 0x800U
#define FFTW_NO_INDIRECT_OP 0x1000U
#define FFTW_ALLOW_LARGE_GENERIC 0x2000U
#define FFTW_NO_RANK_SPLITS 0x4000U
#define FFTW_NO_VRANK_SPLITS 0x8000U
#define FFTW_NO_VRECURSE 0x10000U
#define FFTW_NO_SIMD 0x20000U
#define FFTW_NO_SLOW 0x40000U
#define FFTW_NO_FIXED_RADIX_LARGE_N 0x80000U
#define FFTW_ALLOW_PRUNING 0x100000U

/* For programs that choose a precision by macro: FFTW_MANGLE_FLOAT(plan) is fftwf_plan. The name may be a macro too. */
#define FFTW_CONCAT(first, second) first##second
#define FFTW_MANGLE_FLOAT(name) FFTW_CONCAT(fftwf_, name)
#define FFTW_MANGLE_DOUBLE(name) FFTW_CONCAT(fftw_, name)
#define FFTW_MANGLE_LONG_DOUBLE(name) FFTW_CONCAT(fftwl_, name)

/* For libraries that declare their functions in FFTW's manner. ELF systems need no attribute or calling convention. */
#define FFTW_EXTERN extern
#define FFTW_CDECL

/* Defines the type Complex: C99's if <complex.h> came first, or else an array of two. */
#if defined(complex) && defined(I) && !defined(FFTW_NO_Complex)
#define FFTW_DEFINE_COMPLEX(Real, Complex) typedef Real _Complex Complex
#else
#define FFTW_DEFINE_COMPLEX(Real, Complex) typedef Real Complex[2]
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The tags of these three types are part of the symbols of C++ functions that take them, so they too are FFTW's. */
enum fftw_r2r_kind_do_not_use_me {
    FFTW_R2HC,    /* the DFT of reals, as r0, r1, ..., i2, i1 */
    FFTW_HC2R,    /* its inverse */
    FFTW_DHT,     /* Hartley */
    FFTW_REDFT00, /* DCT-I */
    FFTW_REDFT01, /* DCT-III */
    FFTW_REDFT10, /* DCT-II */
    FFTW_REDFT11, /* DCT-IV */
    FFTW_RODFT00, /* DST-I */
    FFTW_RODFT01, /* DST-III */
    FFTW_RODFT10, /* DST-II */
    FFTW_RODFT11  /* DST-IV */
};

/* A length, and its strides in the input and the output. */
struct fftw_iodim_do_not_use_me {
    int n, is, os;
};
struct fftw_iodim64_do_not_use_me {
    ptrdiff_t n, is, os;
};

FFTW_DEFINE_COMPLEX(float, fftwf_complex);
FFTW_DEFINE_COMPLEX(double, fftw_complex);
FFTW_DEFINE_COMPLEX(long double, fftwl_complex);

/* In the macros below, P is the prefix of a precision, Real and Complex are its numbers, and Plan is its plan. */

/* clang-format off */

/* The basic and the advanced planners between reals and half a spectrum. */
#define FALTUNG_FFTW_REAL_PLANNERS(P, Plan, way, In, Out)                                                              \
    Plan P##_plan_dft_##way##_1d(int n, In* in, Out* out, unsigned flags);                                             \
    Plan P##_plan_dft_##way##_2d(int n0, int n1, In* in, Out* out, unsigned flags);                                    \
    Plan P##_plan_dft_##way##_3d(int n0, int n1, int n2, In* in, Out* out, unsigned flags);                            \
    Plan P##_plan_dft_##way(int rank, const int* n, In* in, Out* out, unsigned flags);                                 \
    Plan P##_plan_many_dft_##way(int rank, const int* n, int howmany, In* in, const int* inembed, int istride,         \
                                 int idist, Out* out, const int* onembed, int ostride, int odist, unsigned flags);

#define FALTUNG_FFTW_GURU_PLANNERS(P, Plan, guru, Dim, Real, Complex)                                                  \
    Plan P##_plan_##guru##_dft(int rank, const Dim* dims, int loop_rank, const Dim* loops, Complex* in, Complex* out,  \
                               int sign, unsigned flags);                                                              \
    Plan P##_plan_##guru##_dft_r2c(int rank, const Dim* dims, int loop_rank, const Dim* loops, Real* in, Complex* out, \
                                   unsigned flags);                                                                    \
    Plan P##_plan_##guru##_dft_c2r(int rank, const Dim* dims, int loop_rank, const Dim* loops, Complex* in, Real* out, \
                                   unsigned flags);                                                                    \
    Plan P##_plan_##guru##_r2r(int rank, const Dim* dims, int loop_rank, const Dim* loops, Real* in, Real* out,        \
                               const P##_r2r_kind* kinds, unsigned flags);                                             \
    Plan P##_plan_##guru##_split_dft(int rank, const Dim* dims, int loop_rank, const Dim* loops, Real* in_re,          \
                                     Real* in_im, Real* out_re, Real* out_im, unsigned flags);                         \
    Plan P##_plan_##guru##_split_dft_r2c(int rank, const Dim* dims, int loop_rank, const Dim* loops, Real* in,         \
                                         Real* out_re, Real* out_im, unsigned flags);                                  \
    Plan P##_plan_##guru##_split_dft_c2r(int rank, const Dim* dims, int loop_rank, const Dim* loops, Real* in_re,      \
                                         Real* in_im, Real* out, unsigned flags);

#define FALTUNG_FFTW_PRECISION(P, Plan, Real, Complex)                                                                 \
    typedef struct P##_plan_s* Plan;                                                                                   \
    typedef enum fftw_r2r_kind_do_not_use_me P##_r2r_kind;                                                             \
    typedef struct fftw_iodim_do_not_use_me P##_iodim;                                                                 \
    typedef struct fftw_iodim64_do_not_use_me P##_iodim64;                                                             \
    typedef void (*P##_write_char_func)(char c, void* data);                                                           \
    typedef int (*P##_read_char_func)(void* data);                                                                     \
                                                                                                                       \
    /* Planners return NULL for what is impossible, and when memory runs out. They never touch the arrays. */          \
    Plan P##_plan_dft_1d(int n, Complex* in, Complex* out, int sign, unsigned flags);                                  \
    Plan P##_plan_dft_2d(int n0, int n1, Complex* in, Complex* out, int sign, unsigned flags);                         \
    Plan P##_plan_dft_3d(int n0, int n1, int n2, Complex* in, Complex* out, int sign, unsigned flags);                 \
    Plan P##_plan_dft(int rank, const int* n, Complex* in, Complex* out, int sign, unsigned flags);                    \
    Plan P##_plan_many_dft(int rank, const int* n, int howmany, Complex* in, const int* inembed, int istride,          \
                           int idist, Complex* out, const int* onembed, int ostride, int odist, int sign,              \
                           unsigned flags);                                                                            \
    FALTUNG_FFTW_REAL_PLANNERS(P, Plan, r2c, Real, Complex)                                                            \
    FALTUNG_FFTW_REAL_PLANNERS(P, Plan, c2r, Complex, Real)                                                            \
    Plan P##_plan_r2r_1d(int n, Real* in, Real* out, P##_r2r_kind kind, unsigned flags);                               \
    Plan P##_plan_r2r_2d(int n0, int n1, Real* in, Real* out, P##_r2r_kind kind0, P##_r2r_kind kind1, unsigned flags); \
    Plan P##_plan_r2r_3d(int n0, int n1, int n2, Real* in, Real* out, P##_r2r_kind kind0, P##_r2r_kind kind1,          \
                         P##_r2r_kind kind2, unsigned flags);                                                          \
    Plan P##_plan_r2r(int rank, const int* n, Real* in, Real* out, const P##_r2r_kind* kinds, unsigned flags);         \
    Plan P##_plan_many_r2r(int rank, const int* n, int howmany, Real* in, const int* inembed, int istride, int idist,  \
                           Real* out, const int* onembed, int ostride, int odist, const P##_r2r_kind* kinds,           \
                           unsigned flags);                                                                            \
    FALTUNG_FFTW_GURU_PLANNERS(P, Plan, guru, P##_iodim, Real, Complex)                                                \
    FALTUNG_FFTW_GURU_PLANNERS(P, Plan, guru64, P##_iodim64, Real, Complex)                                            \
    void P##_set_timelimit(double seconds);                                                                            \
    void P##_destroy_plan(Plan plan);                                                                                  \
    void P##_cleanup(void);                                                                                            \
                                                                                                                       \
    /* Execution, on the plan's arrays or on others of the same layout. Results are unnormalised. */                   \
    void P##_execute(Plan plan);                                                                                       \
    void P##_execute_dft(Plan plan, Complex* in, Complex* out);                                                        \
    void P##_execute_dft_r2c(Plan plan, Real* in, Complex* out);                                                       \
    void P##_execute_dft_c2r(Plan plan, Complex* in, Real* out);                                                       \
    void P##_execute_r2r(Plan plan, Real* in, Real* out);                                                              \
    void P##_execute_split_dft(Plan plan, Real* in_re, Real* in_im, Real* out_re, Real* out_im);                       \
    void P##_execute_split_dft_r2c(Plan plan, Real* in, Real* out_re, Real* out_im);                                   \
    void P##_execute_split_dft_c2r(Plan plan, Real* in_re, Real* in_im, Real* out);                                    \
                                                                                                                       \
    /* Memory that starts on a cache line. */                                                                          \
    void* P##_malloc(size_t bytes);                                                                                    \
    Real* P##_alloc_real(size_t count);                                                                                \
    Complex* P##_alloc_complex(size_t count);                                                                          \
    void P##_free(void* memory);                                                                                       \
    int P##_alignment_of(Real* address);                                                                               \
                                                                                                                       \
    /* Threads, for the plans that are made afterwards. */                                                             \
    int P##_init_threads(void);                                                                                        \
    void P##_plan_with_nthreads(int threads);                                                                          \
    int P##_planner_nthreads(void);                                                                                    \
    void P##_threads_set_callback(void (*loop)(void* (*work)(char*), char* jobs, size_t size, int count, void* data),  \
                                  void* data);                                                                         \
    void P##_make_planner_thread_safe(void);                                                                           \
    void P##_cleanup_threads(void);                                                                                    \
                                                                                                                       \
    /* Wisdom. Calls that return int give 1 for success and 0 for failure. The string is released by free(). */        \
    void P##_export_wisdom(P##_write_char_func write_char, void* data);                                                \
    void P##_export_wisdom_to_file(FILE* file);                                                                        \
    int P##_export_wisdom_to_filename(const char* path);                                                               \
    char* P##_export_wisdom_to_string(void);                                                                           \
    int P##_import_wisdom(P##_read_char_func read_char, void* data);                                                   \
    int P##_import_wisdom_from_file(FILE* file);                                                                       \
    int P##_import_wisdom_from_filename(const char* path);                                                             \
    int P##_import_wisdom_from_string(const char* text);                                                               \
    int P##_import_system_wisdom(void);                                                                                \
    void P##_forget_wisdom(void);                                                                                      \
                                                                                                                       \
    /* About a plan, and about the library. The counts are estimates, and the string is released by free(). */         \
    void P##_flops(Plan plan, double* additions, double* multiplications, double* fused);                              \
    double P##_cost(Plan plan);                                                                                        \
    double P##_estimate_cost(Plan plan);                                                                               \
    void P##_print_plan(Plan plan);                                                                                    \
    void P##_fprint_plan(Plan plan, FILE* file);                                                                       \
    char* P##_sprint_plan(Plan plan);                                                                                  \
    extern const char P##_version[], P##_cc[], P##_codelet_optim[];

FALTUNG_FFTW_PRECISION(fftwf, fftwf_plan, float, fftwf_complex)
FALTUNG_FFTW_PRECISION(fftw, fftw_plan, double, fftw_complex)
FALTUNG_FFTW_PRECISION(fftwl, fftwl_plan, long double, fftwl_complex)

/* clang-format on */

#undef FALTUNG_FFTW_REAL_PLANNERS
#undef FALTUNG_FFTW_GURU_PLANNERS
#undef FALTUNG_FFTW_PRECISION

#ifdef __cplusplus
}
#endif

/* NOLINTEND(readability-identifier-naming, bugprone-macro-parentheses) */

#endif
