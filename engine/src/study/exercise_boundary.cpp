#include "variate/exercise_boundary.hpp"

#include "pricers/analytic/early_exercise.hpp"
#include "pricers/finite_difference/boundary/free_boundary.hpp"
#include "pricers/finite_difference/finite_difference.hpp"
#include "pricers/finite_difference/two_factor/exercise_region.hpp"
#include "variate/input_error.hpp"

namespace variate {

ExerciseBoundary exercise_boundary(const Request& request) {
  const Problem problem = problem_of({request.contract, request.market, request.model});
  if (problem.maturity() == 0 || is_held_to_maturity(problem)) return {};
  try {
    check_covered(finite_difference::scopes, problem,
                  "The exercise boundary is found on a grid, which");
  } catch (const InputError& error) {
    throw InputError("contract.kind", error.what());
  }
  if (problem.market.assets.size() == 1) {
    throw InputError("contract.kind", "The exercise boundary is found for baskets of two assets.");
  }
  if (finite_difference::two_factor::applies(problem)) {
    return finite_difference::two_factor::find_exercise_boundary(problem);
  }
  return finite_difference::find_exercise_boundary(problem);
}

}  // namespace variate
