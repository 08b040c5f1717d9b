#include "pricers/finite_difference/formula_check.hpp"

#include "pricers/analytic/european.hpp"
#include "pricers/analytic/fourier_value.hpp"
#include "pricers/finite_difference/adaptive/graded_grid.hpp"

namespace variate::finite_difference {

ValuedEuropean formula_at_maturity(const Problem& problem) {
  Problem twin = european_twin(problem);
  if (twin.market.dividend_model == DividendModel::spot) twin.market.dividends.clear();
  if (twin.dynamics.is_black_scholes()) return {twin, black_scholes_value(twin).value};
  if (has_fourier_value(twin)) return {twin, fourier_value(twin, 1e-6 * twin.scale()).value};
  const GridProblem on_grid(twin);
  return {twin, GradedGrids(on_grid, schedule_of(twin)).value(4).today.price};
}

}  // namespace variate::finite_difference
