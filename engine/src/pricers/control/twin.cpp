#include "pricers/control/twin.hpp"

#include <cmath>

#include "models/log_return.hpp"
#include "pricers/analytic/exact.hpp"
#include "pricers/analytic/fourier_value.hpp"

namespace variate {
namespace {

/// An American knock-out is exercised at the level, which is a larger rebate by another name.
Product held_until_breach(const Product& product) {
  Product european = without_early_exercise(product);
  if (product.knock == Knock::in) return european;
  for (BarrierLevel& barrier : european.barriers) {
    barrier.rebate = paid_at_breach(product, barrier, barrier.level);
  }
  return european;
}

Problem geometric_twin(Problem problem) {
  RunningAverage& average = *problem.product.average;
  average.geometric = true;
  if (average.past_average <= 0) average.past_average = problem.market.spot;
  return with_proportional_dividends(std::move(problem));
}

/// With the same discount factor, forward and variance to maturity.
Problem in_flat_market(Problem problem) {
  const Underlying underlying = problem.underlying();
  const double maturity = problem.maturity();
  const double rate = underlying.rate().average(0, maturity);
  double yield = underlying.yield().average(0, maturity);
  if (underlying.has_dividends()) {
    const double growth = std::max(underlying.forward(maturity) / underlying.spot(), 1e-6);
    yield = rate - std::log(growth) / maturity;
  }
  problem.market = {.spot = underlying.spot(), .rate = rate, .yield = yield};
  const std::optional<LocalVolatility>& local = problem.dynamics.local_volatility;
  const double state = underlying.initial_state();
  problem.dynamics = {
      .volatility =
          local ? local->diffusion(state) / state
                : std::sqrt(LogReturn(problem.dynamics, maturity).cumulants()[1] / maturity)};
  return problem;
}

}  // namespace

Problem with_proportional_dividends(Problem problem) {
  const Underlying underlying = problem.underlying();
  if (!underlying.has_cash()) return problem;
  Market& market = problem.market;
  market.dividends.clear();
  for (const Underlying::Payment& payment : underlying.payments()) {
    if (!market.dividends.empty() && payment.time - market.dividends.back().time <= same_date) {
      continue;
    }
    const double left =
        underlying.forward(payment.time) / underlying.forward(payment.time, Side::before);
    market.dividends.push_back({.time = payment.time, .fraction = left > 0.01 ? 1 - left : 0.99});
  }
  return problem;
}

Problem european_twin(const Problem& problem) {
  const Product& product = problem.product;
  if (product.is_path_dependent() && product.has_early_exercise() && product.payoff.is_vanilla()) {
    Problem barrier = problem.with(held_until_breach(product));
    if (has_exact_value(barrier)) return barrier;
  }
  if (product.first_stage) return problem.with(second_stage(product));
  return problem.with(without_barriers(without_early_exercise(product)));
}

bool has_twin_value(const Problem& twin) {
  return has_exact_value(twin) || has_fourier_value(twin);
}

double twin_value(const Problem& twin) {
  return (has_exact_value(twin) ? exact_value(twin) : fourier_value(twin)).value;
}

Problem control_twin(const Problem& problem, Control control) {
  if (control == Control::geometric) return geometric_twin(problem);
  if (control != Control::black_scholes) return european_twin(problem);
  return in_flat_market(problem.with(held_until_breach(problem.product)));
}

}  // namespace variate
