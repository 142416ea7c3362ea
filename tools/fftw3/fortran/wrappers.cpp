// FFTW's Fortran 77 interface, on top of the C one. What a C function returns becomes the first argument.
// Fortran's arrays are column-major, so the basic and the advanced planners reverse whatever is given for each axis.
#include "subroutine.hpp"

#include <cstddef>
#include <cstdio>
#include <new>
#include <vector>

namespace {

/// One integer for each axis, in the opposite order. A missing list stays null, for the C planner to judge.
class Reversed {
public:
    Reversed(int rank, const int* values) {
        if (values == nullptr) return;
        for (int axis = rank; axis > 0; --axis) values_.push_back(values[axis - 1]);
    }

    operator const int*() const { return values_.empty() ? nullptr : values_.data(); }

    /// The C planner checks that each integer is a kind before it reads it as one.
    [[nodiscard]] const fftw_r2r_kind* as_kinds() const {
        static_assert(sizeof(fftw_r2r_kind) == sizeof(int));
        return reinterpret_cast<const fftw_r2r_kind*>(static_cast<const int*>(*this));
    }

private:
    std::vector<int> values_;
};

/// Fortran 77 has no structures, so the guru planners take three arrays for each array of fftw_iodim.
std::vector<fftw_iodim> zipped(int rank, const int* n, const int* is, const int* os) {
    std::vector<fftw_iodim> dims(rank > 0 ? static_cast<std::size_t>(rank) : 0);
    for (std::size_t axis = 0; axis < dims.size(); ++axis) dims[axis] = {n[axis], is[axis], os[axis]};
    return dims;
}

/// As in C, the plan is null if memory runs out, here for the arguments.
template <class Planner>
Plan plan_or_null(const Planner& planner) try {
    return planner();
} catch (const std::bad_alloc&) {
    return nullptr;
}

/// The callbacks for wisdom. The length of a CHARACTER is a hidden last argument, and `data` is the program's own.
using WriteChar = void (*)(char* c, void* data, std::size_t length);
using ReadChar = void (*)(int* c, void* data);

template <class Subroutine>
struct Callback {
    Subroutine subroutine;
    void* data;
};

} // namespace

/// The planner's flags, which Fortran holds in an INTEGER.
using Flags = const unsigned&;

#define PLAN(name, ...) plan = plan_or_null([&] { return FFTW(name)(__VA_ARGS__); })

// The basic and the advanced interface.

// NOLINTBEGIN(bugprone-macro-parentheses): In and Out are types
#define MANY_PARAMETERS(In, Out)                                                                                       \
    Integer rank, const int *n, Integer howmany, In *in, const int *inembed, Integer istride, Integer idist, Out *out, \
        const int *onembed, Integer ostride, Integer odist
#define MANY_ARGUMENTS                                                                                                 \
    rank, Reversed(rank, n), howmany, in, Reversed(rank, inembed), istride, idist, out, Reversed(rank, onembed),       \
        ostride, odist

SUBROUTINE(plan_dft_1d, Plan& plan, Integer n, Complex* in, Complex* out, Integer sign, Flags flags) {
    PLAN(plan_dft_1d, n, in, out, sign, flags);
}
SUBROUTINE(plan_dft_2d, Plan& plan, Integer nx, Integer ny, Complex* in, Complex* out, Integer sign, Flags flags) {
    PLAN(plan_dft_2d, ny, nx, in, out, sign, flags);
}
SUBROUTINE(plan_dft_3d, Plan& plan, Integer nx, Integer ny, Integer nz, Complex* in, Complex* out, Integer sign,
           Flags flags) {
    PLAN(plan_dft_3d, nz, ny, nx, in, out, sign, flags);
}
SUBROUTINE(plan_dft, Plan& plan, Integer rank, const int* n, Complex* in, Complex* out, Integer sign, Flags flags) {
    PLAN(plan_dft, rank, Reversed(rank, n), in, out, sign, flags);
}
SUBROUTINE(plan_many_dft, Plan& plan, MANY_PARAMETERS(Complex, Complex), Integer sign, Flags flags) {
    PLAN(plan_many_dft, MANY_ARGUMENTS, sign, flags);
}

#define REAL_PLANNERS(way, In, Out)                                                                                    \
    SUBROUTINE(plan_dft_##way##_1d, Plan& plan, Integer n, In* in, Out* out, Flags flags) {                            \
        PLAN(plan_dft_##way##_1d, n, in, out, flags);                                                                  \
    }                                                                                                                  \
    SUBROUTINE(plan_dft_##way##_2d, Plan& plan, Integer nx, Integer ny, In* in, Out* out, Flags flags) {               \
        PLAN(plan_dft_##way##_2d, ny, nx, in, out, flags);                                                             \
    }                                                                                                                  \
    SUBROUTINE(plan_dft_##way##_3d, Plan& plan, Integer nx, Integer ny, Integer nz, In* in, Out* out, Flags flags) {   \
        PLAN(plan_dft_##way##_3d, nz, ny, nx, in, out, flags);                                                         \
    }                                                                                                                  \
    SUBROUTINE(plan_dft_##way, Plan& plan, Integer rank, const int* n, In* in, Out* out, Flags flags) {                \
        PLAN(plan_dft_##way, rank, Reversed(rank, n), in, out, flags);                                                 \
    }                                                                                                                  \
    SUBROUTINE(plan_many_dft_##way, Plan& plan, MANY_PARAMETERS(In, Out), Flags flags) {                               \
        PLAN(plan_many_dft_##way, MANY_ARGUMENTS, flags);                                                              \
    }
// NOLINTEND(bugprone-macro-parentheses)

REAL_PLANNERS(r2c, Real, Complex)
REAL_PLANNERS(c2r, Complex, Real)

SUBROUTINE(plan_r2r, Plan& plan, Integer rank, const int* n, Real* in, Real* out, const int* kinds, Flags flags) {
    PLAN(plan_r2r, rank, Reversed(rank, n), in, out, Reversed(rank, kinds).as_kinds(), flags);
}
SUBROUTINE(plan_r2r_1d, Plan& plan, Integer n, Real* in, Real* out, Integer kind, Flags flags) {
    FORTRAN_NAME(plan_r2r_)(plan, 1, &n, in, out, &kind, flags);
}
SUBROUTINE(plan_r2r_2d, Plan& plan, Integer nx, Integer ny, Real* in, Real* out, Integer kind_x, Integer kind_y,
           Flags flags) {
    const int n[]{nx, ny};
    const int kinds[]{kind_x, kind_y};
    FORTRAN_NAME(plan_r2r_)(plan, 2, n, in, out, kinds, flags);
}
SUBROUTINE(plan_r2r_3d, Plan& plan, Integer nx, Integer ny, Integer nz, Real* in, Real* out, Integer kind_x,
           Integer kind_y, Integer kind_z, Flags flags) {
    const int n[]{nx, ny, nz};
    const int kinds[]{kind_x, kind_y, kind_z};
    FORTRAN_NAME(plan_r2r_)(plan, 3, n, in, out, kinds, flags);
}
SUBROUTINE(plan_many_r2r, Plan& plan, MANY_PARAMETERS(Real, Real), const int* kinds, Flags flags) {
    PLAN(plan_many_r2r, MANY_ARGUMENTS, Reversed(rank, kinds).as_kinds(), flags);
}

// The guru interface, which keeps the order of the axes.

#define GURU_PARAMETERS                                                                                                \
    Integer rank, const int *n, const int *is, const int *os, Integer loop_rank, const int *loop_n,                    \
        const int *loop_is, const int *loop_os
#define GURU_ARGUMENTS                                                                                                 \
    rank, zipped(rank, n, is, os).data(), loop_rank, zipped(loop_rank, loop_n, loop_is, loop_os).data()

SUBROUTINE(plan_guru_dft, Plan& plan, GURU_PARAMETERS, Complex* in, Complex* out, Integer sign, Flags flags) {
    PLAN(plan_guru_dft, GURU_ARGUMENTS, in, out, sign, flags);
}
SUBROUTINE(plan_guru_dft_r2c, Plan& plan, GURU_PARAMETERS, Real* in, Complex* out, Flags flags) {
    PLAN(plan_guru_dft_r2c, GURU_ARGUMENTS, in, out, flags);
}
SUBROUTINE(plan_guru_dft_c2r, Plan& plan, GURU_PARAMETERS, Complex* in, Real* out, Flags flags) {
    PLAN(plan_guru_dft_c2r, GURU_ARGUMENTS, in, out, flags);
}
SUBROUTINE(plan_guru_split_dft, Plan& plan, GURU_PARAMETERS, Real* in_re, Real* in_im, Real* out_re, Real* out_im,
           Flags flags) {
    PLAN(plan_guru_split_dft, GURU_ARGUMENTS, in_re, in_im, out_re, out_im, flags);
}
SUBROUTINE(plan_guru_split_dft_r2c, Plan& plan, GURU_PARAMETERS, Real* in, Real* out_re, Real* out_im, Flags flags) {
    PLAN(plan_guru_split_dft_r2c, GURU_ARGUMENTS, in, out_re, out_im, flags);
}
SUBROUTINE(plan_guru_split_dft_c2r, Plan& plan, GURU_PARAMETERS, Real* in_re, Real* in_im, Real* out, Flags flags) {
    PLAN(plan_guru_split_dft_c2r, GURU_ARGUMENTS, in_re, in_im, out, flags);
}

/// The kinds alone are reversed. FFTW's manual calls that a bug, and keeps it because programs rely on it.
SUBROUTINE(plan_guru_r2r, Plan& plan, GURU_PARAMETERS, Real* in, Real* out, const int* kinds, Flags flags) {
    PLAN(plan_guru_r2r, GURU_ARGUMENTS, in, out, Reversed(rank, kinds).as_kinds(), flags);
}

SUBROUTINE(set_timelimit, const double& seconds) { FFTW(set_timelimit)(seconds); }
SUBROUTINE(destroy_plan, const Plan& plan) { FFTW(destroy_plan)(plan); }
SUBROUTINE(cleanup, void) { FFTW(cleanup)(); }

// Execution.

SUBROUTINE(execute, const Plan& plan) { FFTW(execute)(plan); }
SUBROUTINE(execute_dft, const Plan& plan, Complex* in, Complex* out) { FFTW(execute_dft)(plan, in, out); }
SUBROUTINE(execute_dft_r2c, const Plan& plan, Real* in, Complex* out) { FFTW(execute_dft_r2c)(plan, in, out); }
SUBROUTINE(execute_dft_c2r, const Plan& plan, Complex* in, Real* out) { FFTW(execute_dft_c2r)(plan, in, out); }
SUBROUTINE(execute_r2r, const Plan& plan, Real* in, Real* out) { FFTW(execute_r2r)(plan, in, out); }

SUBROUTINE(execute_split_dft, const Plan& plan, Real* in_re, Real* in_im, Real* out_re, Real* out_im) {
    FFTW(execute_split_dft)(plan, in_re, in_im, out_re, out_im);
}
SUBROUTINE(execute_split_dft_r2c, const Plan& plan, Real* in, Real* out_re, Real* out_im) {
    FFTW(execute_split_dft_r2c)(plan, in, out_re, out_im);
}
SUBROUTINE(execute_split_dft_c2r, const Plan& plan, Real* in_re, Real* in_im, Real* out) {
    FFTW(execute_split_dft_c2r)(plan, in_re, in_im, out);
}

// Wisdom.

SUBROUTINE(export_wisdom, WriteChar write_char, void* data) {
    const auto pass_on = [](char c, void* target) {
        const auto& callback = *static_cast<Callback<WriteChar>*>(target);
        callback.subroutine(&c, callback.data, 1);
    };
    Callback<WriteChar> writer{write_char, data};
    FFTW(export_wisdom)(pass_on, &writer);
}

SUBROUTINE(import_wisdom, int& success, ReadChar read_char, void* data) {
    const auto pass_on = [](void* source) {
        const auto& callback = *static_cast<Callback<ReadChar>*>(source);
        int c = EOF;
        callback.subroutine(&c, callback.data);
        return c;
    };
    Callback<ReadChar> reader{read_char, data};
    success = FFTW(import_wisdom)(pass_on, &reader);
}

SUBROUTINE(import_system_wisdom, int& success) { success = FFTW(import_system_wisdom)(); }
SUBROUTINE(forget_wisdom, void) { FFTW(forget_wisdom)(); }

// About a plan.

SUBROUTINE(flops, const Plan& plan, double* additions, double* multiplications, double* fused) {
    FFTW(flops)(plan, additions, multiplications, fused);
}
SUBROUTINE(cost, double& cost, const Plan& plan) { cost = FFTW(cost)(plan); }
SUBROUTINE(estimate_cost, double& cost, const Plan& plan) { cost = FFTW(estimate_cost)(plan); }

/// Fortran buffers its output apart from C's, so without the flush the text would come after the program's own.
SUBROUTINE(print_plan, const Plan& plan) {
    FFTW(print_plan)(plan);
    std::fflush(stdout);
}
