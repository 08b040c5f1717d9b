#pragma once

#include "problem/problem.hpp"

namespace variate::finite_difference {

/// A European on the problem's formula, with its true value.
struct ValuedEuropean {
  Problem problem;
  double value;
};

/// Leaves out dividends by which the state falls. Throws an InputError if the value is not finite.
ValuedEuropean formula_at_maturity(const Problem& problem);

}  // namespace variate::finite_difference
