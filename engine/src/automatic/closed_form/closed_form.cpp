#include "analytic/exact.hpp"
#include "automatic/algorithm.hpp"

namespace variate::automatic {

const Algorithm closed_form{has_exact_value, [](const Problem& problem, const Accuracy&) {
                              return bounded_result(exact_value(problem), "closed form");
                            }};

}  // namespace variate::automatic
