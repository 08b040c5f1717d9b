#include "pricers/analytic/cev.hpp"

#include <cmath>

#include "math/chi_square.hpp"
#include "pricers/analytic/european.hpp"
#include "pricers/analytic/rounding.hpp"
#include "problem/schedule.hpp"

namespace variate {
namespace {

/// With its growth and its proportional dividends taken out, the state F has no drift, and
/// dF = F^power·dz on a clock that runs to this value.
double cev_clock(const Problem& problem, const Underlying& underlying) {
  const LocalVolatility& local = *problem.dynamics.local_volatility;
  const double exponent = 2 * (*local.power - 1);
  double clock = 0;
  double start = 0;
  for (const Event& event : schedule_of(problem)) {
    const double growth =
        underlying.price_map(event.time, Side::before).scale * std::exp(underlying.carry(0, start));
    const double change = exponent * underlying.carry(start, event.time);
    clock += std::pow(growth, exponent) * (event.time - start) *
             (change == 0 ? 1 : std::expm1(change) / change);
    start = event.time;
  }
  return local.level * local.level * clock;
}

/// Today's F as a squared Bessel process, on a clock that runs to 1.
double cev_noncentrality(const Problem& problem, const Underlying& underlying) {
  const double gap = 1 - *problem.dynamics.local_volatility->power;
  return std::pow(underlying.initial_state(), 2 * gap) /
         (gap * gap * cev_clock(problem, underlying));
}

}  // namespace

bool has_cev_value(const Problem& problem) {
  constexpr double largest_noncentrality = 1e8;
  return problem.dynamics.local_volatility->power &&
         cev_noncentrality(problem, problem.underlying()) <= largest_noncentrality;
}

Estimate cev_value(const Problem& problem) {
  const Underlying underlying = problem.underlying();
  const Payoff& payoff = problem.product.payoff;
  const auto [forward, deviation, shift] =
      terminal_distribution(underlying, TermStructure::of_variance(0.0));
  const double strike = payoff.strike() - shift;
  const double gap = 1 - *problem.dynamics.local_volatility->power;
  const double start = cev_noncentrality(problem, underlying);

  // The chances of ending above the strike, with the asset and with cash as the numeraire.
  const Estimate one{1, 0};
  Estimate asset = one;
  Estimate cash = one;
  if (strike >= 0) {
    const double end = start * std::pow(strike / forward, 2 * gap);
    asset = one - noncentral_chi_square_cdf(end, 1 / gap + 2, start);
    cash = noncentral_chi_square_cdf(start, 1 / gap, end);
    // A price absorbed at 0 ends on a strike of 0, where a digital pays half.
    if (strike == 0) cash = 0.5 * (one + cash);
  }
  if (!payoff.is_call()) {
    asset = one - asset;
    cash = one - cash;
  }
  Estimate value = payoff.sign() * (forward * asset - strike * cash);
  if (payoff.shape() == Payoff::Shape::cash_digital) value = payoff.cash() * cash;
  if (payoff.shape() == Payoff::Shape::asset_digital) value = forward * asset + shift * cash;
  return underlying.discount(0, problem.maturity()) *
         (rounded(value.value) + Estimate{0, value.error});
}

}  // namespace variate
