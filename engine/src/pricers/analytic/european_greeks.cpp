#include "pricers/analytic/european_greeks.hpp"

#include "pricers/analytic/black.hpp"
#include "pricers/analytic/european.hpp"
#include "pricers/analytic/spot_dividends.hpp"
#include "problem/bumps.hpp"

namespace variate {
namespace {

/// Of the expected payoff, where the final price is a lognormal amount plus a certain shift.
struct Slopes {
  /// In that amount's mean, times the mean.
  double first = 0;
  /// Likewise, twice.
  double second = 0;
  double shift = 0;
};

Slopes slopes_of(const Payoff& payoff, const TerminalDistribution& terminal) {
  const double sign = payoff.sign();
  const double strike = payoff.strike() - terminal.shift;
  Slopes vanilla{sign * black_asset_digital(sign, terminal.forward, strike, terminal.deviation), 0,
                 sign * black_cash_digital(sign, terminal.forward, strike, terminal.deviation)};
  Slopes chance;
  if (!is_degenerate(terminal.forward, strike, terminal.deviation)) {
    const double d1 = black_d1(terminal.forward, strike, terminal.deviation);
    const double density = normal_density(d1 - terminal.deviation) / terminal.deviation;
    vanilla.second = strike * density;
    chance = {sign * density, -sign * density * d1 / terminal.deviation, sign * density / strike};
  }
  if (payoff.shape() == Payoff::Shape::vanilla) return vanilla;
  // A digital that pays the asset is a vanilla and one that pays the strike.
  const bool cash = payoff.shape() == Payoff::Shape::cash_digital;
  const double vanillas = cash ? 0 : sign;
  const double payment = cash ? payoff.cash() : payoff.strike();
  return {vanillas * vanilla.first + payment * chance.first,
          vanillas * vanilla.second + payment * chance.second,
          vanillas * vanilla.shift + payment * chance.shift};
}

}  // namespace

bool has_black_scholes_greeks(const Problem& problem) {
  return problem.product.is_plain() && !problem.product.payoff.is_formula() &&
         problem.dynamics.is_black_scholes() && !has_spot_dividends(problem);
}

Greeks black_scholes_greeks(const Problem& problem) {
  const double maturity = problem.maturity();
  const Underlying underlying(problem.market, maturity);
  const Curve& volatility = *problem.dynamics.volatility;
  const auto variance = TermStructure::of_variance(volatility);
  const Payoff& payoff = problem.product.payoff;
  const TerminalDistribution terminal = terminal_distribution(underlying, variance);
  const Slopes slopes = slopes_of(payoff, terminal);
  const double discount = underlying.discount(0, maturity);
  const double state = underlying.initial_state();
  const double value = EuropeanValue(payoff, underlying, variance, 0)(state);

  const double delta = discount * slopes.first / state;
  const double bend = discount * slopes.second;
  const double rate = underlying.rate().rate_at(0);
  const double drift = (rate - underlying.yield().rate_at(0)) * underlying.spot();
  // The total variance is linear in σ²t between knots, so its slope is linear in 2σt.
  const double variance_slope = 2 * TermStructure::of_rates(volatility).total(maturity);

  // A higher rate lowers the present value of the cash dividends.
  double cash_slope = 0;
  for (const Underlying::Payment& payment : underlying.payments()) {
    cash_slope += payment.time * payment.present_value;
  }
  const bool escrowed = problem.market.dividend_model == DividendModel::escrowed;
  const double by_dividends =
      cash_slope * (escrowed ? delta : discount * slopes.shift * terminal.forward / state);
  const double by_growth = yield_follows_rate(problem.market)
                               ? 0
                               : discount * (slopes.first + slopes.shift * terminal.shift);

  return {.delta = delta,
          .gamma = bend / (state * state),
          .theta = rate * value - drift * delta - 0.5 * variance.rate_at(0) * bend,
          .vega = 0.5 * bend * variance_slope,
          .rho = maturity * (by_growth - value) + by_dividends};
}

}  // namespace variate
