// What the files that see no transform need of a plan.
#pragma once

#include "problem.hpp"

#include <string>

namespace faltung::fftw3 {

using detail::Address;

/// Throws if memory runs out. fftw_destroy_plan releases the result.
Plan make_plan(Problem problem, Address<Real> in, Address<Real> out);

const Problem& problem_of(Plan plan);
std::string describe(Plan plan);

/// The most threads of the plans that are made now.
unsigned planner_threads();

} // namespace faltung::fftw3
