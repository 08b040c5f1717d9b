#include "pricers/analytic/approximations.hpp"

#include "math/quadrature.hpp"
#include "math/roots.hpp"
#include "pricers/analytic/black.hpp"
#include "pricers/analytic/european.hpp"

namespace variate {
namespace {

/// (e^x − its Taylor terms under the given order)/x^order, free of cancellation.
double exponential_remainder(int order, double x) {
  double term = 1;
  double head = 0;
  for (int power = 0; power < order; ++power) {
    head += term * std::pow(x, power);
    term /= power + 1;
  }
  if (x > 3) return (std::exp(x) - head) / std::pow(x, order);
  double sum = 0;
  for (int power = order; power < order + 30; ++power) {
    sum += term;
    term *= x / (power + 1);
  }
  return sum;
}

}  // namespace

QuadraticApproximation barone_adesi_whaley(const Payoff& vanilla, const FlatMarket& market) {
  const double sign = vanilla.sign();
  const double strike = vanilla.strike();
  const double growth = std::exp(market.carry());
  const auto european = [&](double spot) {
    return market.discount() * black(sign, spot * growth, strike, market.deviation());
  };
  if (strike == 0) return {std::max(european(market.spot), sign * market.spot)};

  // The premium is taken to be a power of the spot.
  const double interest = market.rate * market.maturity;
  const double variance = market.deviation() * market.deviation();
  const double rate = interest == 0 ? 1 : interest / -std::expm1(-interest);
  const double power =
      -sign * decaying_power(-sign * (market.carry() - 0.5 * variance), variance, rate);
  const auto premium = [&](double spot) {
    const double held =
        market.discount() * black_asset_digital(sign, spot * growth, strike, market.deviation());
    return sign * (spot - held) / power;
  };
  const auto gain = [&](double spot) {
    return sign * (spot - strike) - european(spot) - premium(spot);
  };

  constexpr int most_doublings = 60;
  Sample inside{strike, gain(strike)};
  for (int doubling = 0; doubling < most_doublings; ++doubling) {
    const double spot = inside.x * (sign > 0 ? 2 : 0.5);
    const Sample outside{spot, gain(spot)};
    if (outside.value > 0) {
      const double critical = inside.value < 0 ? find_root(gain, inside, outside) : inside.x;
      if (sign * (market.spot - critical) >= 0) return {sign * (market.spot - strike), critical};
      return {european(market.spot) + premium(critical) * std::pow(market.spot / critical, power),
              critical};
    }
    inside = outside;
  }
  return {european(market.spot)};
}

double black_approximation(const Problem& problem) {
  const Underlying underlying = problem.underlying();
  double best = black_scholes_value(problem).value;
  for (const Underlying::Payment& payment : underlying.payments()) {
    Problem shorter = problem;
    shorter.product.maturity = payment.time;
    std::erase_if(shorter.market.dividends, [&](const Dividend& dividend) {
      return dividend.time >= payment.time - same_date;
    });
    best = std::max(best, black_scholes_value(shorter).value);
  }
  return best;
}

Bracket dividend_call_bracket(const Problem& problem) {
  const Underlying underlying = problem.underlying();
  const auto variance = problem.dynamics.variance();
  const Payoff& payoff = problem.product.payoff;
  const double european = black_scholes_value(problem).value;
  Bracket bracket{european, european};
  for (const Underlying::Payment& payment : underlying.payments()) {
    const EuropeanValue held(payoff, underlying, variance, payment.time);
    const PriceMap before = underlying.price_map(payment.time, Side::before);
    const double mean = underlying.initial_state() * std::exp(underlying.carry(0, payment.time));
    const double deviation = std::min(std::sqrt(variance.total(payment.time)), 20.0);
    const auto gain = [&](double z) {
      const double state = mean * std::exp(deviation * (z - 0.5 * deviation));
      return std::max(payoff(before.price(state)) - held(state), 0.0) * normal_density(z);
    };
    const double right = underlying.discount(0, payment.time) *
                         integrate(gain, {-6, 0, deviation, deviation + 6}, 1e-6 * mean, 20).value;
    bracket = {std::max(bracket.lowest, european + right), bracket.highest + right};
  }
  return bracket;
}

double hull_white_series(const Problem& problem) {
  const Payoff& vanilla = problem.product.payoff;
  const auto& model = *problem.dynamics.lognormal_variance;
  const Underlying underlying = problem.underlying();
  const TerminalDistribution terminal =
      terminal_distribution(underlying, TermStructure::of_variance(std::sqrt(model.v0)));
  const double strike = vanilla.strike() - terminal.shift;
  double value = black(vanilla.sign(), terminal.forward, strike, terminal.deviation);
  if (!is_degenerate(terminal.forward, strike, terminal.deviation)) {
    // The central moments of the mean variance, over the same power of v0.
    const double k = model.xi * model.xi * problem.maturity();
    const double second = 2 * k * exponential_remainder(3, k);
    const double third = k * k *
                         (81 * exponential_remainder(5, 3 * k) - 3 * exponential_remainder(5, k) -
                          6 * exponential_remainder(4, k));
    const double d1 = black_d1(terminal.forward, strike, terminal.deviation);
    const double d2 = d1 - terminal.deviation;
    const double product = d1 * d2;
    value += terminal.forward * terminal.deviation * normal_density(d1) *
             (second * (product - 1) / 8 +
              third * ((product - 3) * (product - 1) - d1 * d1 - d2 * d2) / 48);
  }
  return underlying.discount(0, problem.maturity()) * value;
}

}  // namespace variate
