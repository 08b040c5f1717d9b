#include "pricers/analytic/spot_dividends.hpp"

#include <algorithm>

#include "math/normal.hpp"
#include "math/piecewise_chebyshev.hpp"
#include "math/quadrature.hpp"
#include "pricers/analytic/european.hpp"

namespace variate {
namespace {

/// In deviations.
constexpr double normal_reach = 7;

/// Where the strike's kink or jump lies among the states at some date, and how far it is spread.
struct Kink {
  double state;
  double width;

  [[nodiscard]] std::array<double, 3> extent() const {
    return {std::max(state - normal_reach * width, 0.0), state, state + normal_reach * width};
  }
};

/// From just after one dividend, or from today, to just after the next.
struct DividendStep {
  double time;
  double growth;
  double deviation;
  double discount;
  double fall;
  /// The highest state that matters at its start.
  double highest;

  /// The state from which the median path arrives at a given one.
  [[nodiscard]] double origin_of(double state) const {
    return (state + fall) / growth * std::exp(0.5 * deviation * deviation);
  }

  [[nodiscard]] Kink origin_of(const Kink& kink) const {
    const double state = origin_of(kink.state);
    return {state, std::hypot(kink.width / growth, state * deviation)};
  }

  [[nodiscard]] Estimate expect(const std::function<double(double)>& value, const Kink& kink,
                                double state, double tolerance) const {
    if (deviation == 0) return {discount * value(std::max(state * growth - fall, 0.0)), 0};
    const auto shock_to = [&](double end) { return std::log(origin_of(end) / state) / deviation; };
    const double top = normal_reach + deviation;
    const double wiped_out = std::clamp(shock_to(0), -normal_reach, top);
    std::vector<double> breaks{wiped_out, std::max(wiped_out, 0.0), top};
    for (const double end : kink.extent())
      breaks.push_back(std::clamp(shock_to(end), wiped_out, top));
    std::sort(breaks.begin(), breaks.end());
    const auto integrand = [&](double z) {
      const double end = state * growth * std::exp(deviation * (z - 0.5 * deviation)) - fall;
      return value(std::max(end, 0.0)) * normal_density(z);
    };
    return discount * (integrate(integrand, breaks, tolerance, 60) +
                       Estimate{value(0) * normal_cdf(wiped_out), 0});
  }
};

std::vector<DividendStep> dividend_steps(const Underlying& underlying,
                                         const TermStructure& variance) {
  std::vector<DividendStep> steps;
  double start = 0;
  for (const Underlying::Payment& payment : underlying.payments()) {
    if (payment.fall == 0) continue;
    if (!steps.empty() && payment.time == start) {
      steps.back().fall += payment.fall;
      continue;
    }
    const double deviation = std::sqrt(variance.total(start));
    const double highest = underlying.spot() * std::exp(underlying.carry(0, start) +
                                                        deviation * (normal_reach + deviation));
    steps.push_back({payment.time, std::exp(underlying.carry(start, payment.time)),
                     std::sqrt(std::max(variance.total(start, payment.time), 0.0)),
                     underlying.discount(start, payment.time), payment.fall, highest});
    start = payment.time;
  }
  return steps;
}

}  // namespace

bool has_spot_dividends(const Problem& problem) {
  return problem.market.dividend_model == DividendModel::spot &&
         problem.underlying().has_spot_dividends();
}

bool can_integrate_spot_dividends(const Problem& problem) {
  constexpr std::size_t most_dividends = 24;
  constexpr double most_variance = 100;
  return problem.underlying().payments().size() <= most_dividends &&
         problem.dynamics.variance().total(problem.maturity()) <= most_variance;
}

Estimate value_with_spot_dividends(const Problem& problem) {
  constexpr double accuracy = 1e-9;
  const double maturity = problem.maturity();
  const Underlying underlying(problem.market, maturity);
  const auto variance = problem.dynamics.variance();
  const Payoff& payoff = problem.product.payoff;
  const std::vector<DividendStep> steps = dividend_steps(underlying, variance);
  const bool pays_cash = payoff.shape() == Payoff::Shape::cash_digital;
  // No value at a time and a state is larger than this, which errors are measured against.
  const auto size_at = [&](double time) {
    const double discount = underlying.discount(time, maturity);
    return PriceMap{pays_cash ? 0 : std::exp(-underlying.yield().total(time, maturity)),
                    discount * (pays_cash ? payoff.cash() : payoff.strike()) + 1e-200};
  };

  std::function<double(double)> value =
      EuropeanValue(payoff, underlying, variance, steps.back().time);
  const double at_the_money = underlying.price_map(maturity, Side::after).state(payoff.strike()) *
                              std::exp(-underlying.carry(steps.back().time, maturity));
  Kink kink{at_the_money,
            at_the_money * std::sqrt(std::max(variance.total(steps.back().time, maturity), 0.0))};
  double error = accuracy;
  for (std::size_t index = steps.size() - 1; index > 0; --index) {
    const DividendStep& step = steps[index];
    const PriceMap size = size_at(steps[index - 1].time);
    // Under this state the next dividend is sure to take everything.
    const double low = std::log(step.origin_of(0)) - normal_reach * step.deviation - 1e-9;
    const double high = std::max(std::log(step.highest), low) + 1;
    double quadrature_error = 0;
    const auto share_of_size = [&](double log_state) {
      const double state = std::exp(log_state);
      const double unit = size.price(state);
      const Estimate expected = step.expect(value, kink, state, 0.1 * accuracy * unit);
      quadrature_error = std::max(expected.error / unit, quadrature_error);
      return expected.value / unit;
    };
    std::vector<double> breaks{low};
    for (const double state : step.origin_of(kink).extent()) {
      breaks.push_back(std::clamp(std::log(state), low, high));
    }
    breaks.push_back(high);
    const PiecewiseChebyshev table(share_of_size, breaks, accuracy);
    error += table.error() + quadrature_error;
    kink = step.origin_of(kink);
    value = [table, size, lowest = std::exp(low)](double state) {
      state = std::max(state, lowest);
      return table(std::log(state)) * size.price(state);
    };
  }
  const double unit = size_at(0).price(underlying.spot());
  return steps.front().expect(value, kink, underlying.spot(), 0.1 * accuracy * unit) +
         Estimate{0, error * unit};
}

}  // namespace variate
