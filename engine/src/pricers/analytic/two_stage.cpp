#include "pricers/analytic/two_stage.hpp"

#include "math/bivariate_normal.hpp"
#include "math/quadrature.hpp"
#include "math/roots.hpp"
#include "pricers/analytic/black.hpp"
#include "pricers/analytic/european.hpp"
#include "pricers/analytic/rounding.hpp"

namespace variate {
namespace {

/// Beyond this many deviations lies a chance of 1e-19, which is lost in the rounding.
constexpr double last_deviation = 9;

/// The lognormal part of the final price, and how its uncertainty splits between the stages.
struct Stages {
  explicit Stages(const Problem& problem)
      : underlying(problem.underlying()), end(problem.product.first_stage->end) {
    const TermStructure variance = problem.dynamics.variance();
    const double maturity = problem.maturity();
    terminal = terminal_distribution(underlying, variance);
    first = std::sqrt(std::max(variance.total(end), 0.0));
    second = std::sqrt(std::max(variance.total(end, maturity), 0.0));
    discount = underlying.discount(0, maturity);
    exponent =
        std::abs(underlying.rate().total(maturity)) + std::abs(underlying.yield().total(maturity));
  }

  /// The factor by which every forward has moved, z deviations up at the end of the first stage.
  [[nodiscard]] double growth(double z) const {
    return std::exp(std::min(first * (z - 0.5 * first), 400.0));
  }

  /// Today's value of an expected payment at maturity, whose terms come to `size`.
  [[nodiscard]] Estimate discounted(double payment, double size) const {
    return {discount * std::max(payment, 0.0),
            rounded(discount * (size + std::abs(terminal.shift)), exponent).error};
  }

  Underlying underlying;
  double end;
  TerminalDistribution terminal{};
  /// The deviations of the log price over each stage.
  double first;
  double second;
  double discount;
  double exponent;
};

/// Where an increasing function of z changes sign, or the end of the range that is nearest to that.
double critical_deviation(const Stages& stages, const auto& gain) {
  const Sample low{-last_deviation, gain(-last_deviation)};
  const Sample high{last_deviation + stages.first, gain(last_deviation + stages.first)};
  if (low.value >= 0) return low.x;
  return high.value <= 0 ? high.x : find_root(gain, low, high, 1e-13);
}

}  // namespace

Estimate compound_value(const Problem& problem) {
  const Stages stages(problem);
  const Payoff& outer = problem.product.first_stage->payoff;
  const double sign = problem.product.payoff.sign();
  const double forward = stages.terminal.forward;
  const double strike = problem.product.payoff.strike() - stages.terminal.shift;
  // The first strike, carried to maturity.
  const double premium =
      outer.strike() / stages.underlying.discount(stages.end, problem.maturity());
  const double size = forward + std::abs(strike) + premium;
  const auto surplus = [&](double z) {
    return black(sign, forward * stages.growth(z), strike, stages.second) - premium;
  };
  if (stages.first == 0) return stages.discounted(outer.sign() * surplus(0), size);

  // The value is stationary in the critical price, so the root's error does not reach it.
  const double critical = critical_deviation(stages, [&](double z) { return sign * surplus(z); });
  const double side = outer.sign() * sign;
  const double deviation = std::hypot(stages.first, stages.second);
  const double correlation = outer.sign() * stages.first / deviation;
  const double d1 = strike > 0 ? black_d1(forward, strike, deviation) : HUGE_VAL;
  const double asset =
      bivariate_normal_cdf(side * (stages.first - critical), sign * d1, correlation);
  const double cash = bivariate_normal_cdf(-side * critical, sign * (d1 - deviation), correlation);
  // Near a correlation of 1, the chances magnify its rounding.
  const double steepness = stages.second > 0 ? std::min(deviation / stages.second, 1e8) : 0;
  return stages.discounted(side * (forward * asset - strike * cash) -
                               outer.sign() * premium * normal_cdf(-side * critical),
                           size * (1 + steepness / 32));
}

Estimate chooser_value(const Problem& problem) {
  const Stages stages(problem);
  const double sign = problem.product.payoff.sign();
  const double forward = stages.terminal.forward;
  const double strike = problem.product.payoff.strike() - stages.terminal.shift;
  return stages.discounted(black(sign, forward, strike, stages.terminal.deviation) +
                               black(-sign, forward, strike, stages.first),
                           forward + std::abs(strike));
}

Estimate forward_start_value(const Problem& problem) {
  const Stages stages(problem);
  const Underlying& underlying = stages.underlying;
  const double sign = problem.product.payoff.sign();
  const double moneyness = problem.product.payoff.strike();
  const double forward = stages.terminal.forward;
  const PriceMap map = underlying.price_map(stages.end, Side::after);
  // The strike, less the certain part of the final price, is `moving` times the growth plus
  // `fixed`.
  const double moving = moneyness * map.scale * underlying.initial_state() *
                        std::exp(underlying.carry(0, stages.end));
  const double fixed = moneyness * map.shift - stages.terminal.shift;
  const double size = forward + moving + std::abs(fixed);
  if (fixed == 0 || stages.first == 0) {
    return stages.discounted(black(sign, forward, moving + fixed, stages.second), size);
  }

  const auto integrand = [&](double z) {
    // The density times the growth, which cannot overflow.
    const double weight = normal_density(z - stages.first);
    return black(sign, forward * weight, moving * weight + fixed * normal_density(z),
                 stages.second);
  };
  const double low = -last_deviation;
  const double high = last_deviation + stages.first;
  std::vector<double> breaks{high};
  for (int panel = 0; low + 3 * panel < high; ++panel) breaks.push_back(low + 3 * panel);
  // The option bends where its strike is within a few deviations of its forward, and where it is 0.
  for (const double away : {-HUGE_VAL, -8.0, -3.0, 0.0, 3.0, 8.0}) {
    const double share = std::isinf(away) ? 0 : std::exp(away * stages.second);
    const double z = std::log(fixed / (share * forward - moving)) / stages.first + stages.first / 2;
    if (z > low && z < high) breaks.push_back(z);
  }
  std::sort(breaks.begin(), breaks.end());
  const Estimate integral = integrate(integrand, breaks, 1e-14 * size);
  return stages.discounted(integral.value, size) + Estimate{0, stages.discount * integral.error};
}

}  // namespace variate
