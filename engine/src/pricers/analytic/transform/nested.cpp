#include "pricers/analytic/transform/nested.hpp"

#include <algorithm>

#include "math/piecewise_chebyshev.hpp"
#include "math/roots.hpp"
#include "pricers/analytic/transform/claim_values.hpp"
#include "pricers/analytic/transform/expectation.hpp"
#include "pricers/analytic/transform/moments.hpp"

namespace variate::transform {
namespace {

/// Pieces that widen away from `centre`.
std::vector<double> widening_breaks(double low, double high, double centre, double width) {
  std::vector<double> breaks{low, high};
  for (double distance = 0; distance < high - low + std::abs(centre);
       distance = 3 * distance + width) {
    for (const double x : {centre - distance, centre + distance}) {
      if (x > low && x < high) breaks.push_back(x);
    }
  }
  std::sort(breaks.begin(), breaks.end());
  breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
  return breaks;
}

}  // namespace

Valuation nested_valuation(const Problem& problem, double tolerance, bool with_slopes) {
  const Product& product = problem.product;
  const FirstStage& stage = *product.first_stage;
  const bool sets_strike = stage.kind == FirstStage::Kind::strike_setting;
  const Underlying underlying = problem.underlying();
  const LogReturn first(problem.dynamics, stage.end);
  const LogReturn second(problem.dynamics, stage.end, product.maturity);

  // The second stage as a put, in today's money, given the first stage's return x.
  const double early_shift = underlying.price_map(stage.end, Side::after).shift;
  const double shift = underlying.price_map(product.maturity, Side::after).shift;
  const double early_forward = underlying.forward(stage.end) - early_shift;
  const double forward = underlying.forward(product.maturity) - shift;
  const double discount = underlying.discount(0, product.maturity);
  const Payoff put = Payoff::vanilla(Right::put, 0);
  const auto strike_at = [&](double growth) {
    return product.payoff.strike() * (sets_strike ? early_forward * growth + early_shift : 1);
  };
  // Over 1 + e^x it is level far out, and an error in it costs at most twice as much.
  double inner_error = 0;
  const auto scaled_put = [&](double x) {
    const double growth = std::exp(x);
    const Claim claim =
        claims_on(put, std::array{strike_at(growth)}, discount, forward * growth, shift).front();
    const Estimate value = claim_value(second, claim, tolerance / 256 * (1 + growth));
    inner_error = std::max(inner_error, value.error / (1 + growth));
    return value.value / (1 + growth);
  };

  const std::vector<Moment> moments = moment_ladder(first);
  const double size = discount * (forward + std::abs(strike_at(1)) + std::abs(shift));
  const double share = std::min(tolerance / size, 1.0) / 64;
  const double low = std::max(tail_start(moments, -1, 0, share), -40.0);
  const double high = std::min(tail_start(moments, 1, 1, share), 40.0);
  // Under pure jumps the put is least smooth where the drift alone leads to the strike.
  const double centre =
      std::log(std::max((strike_at(1) - shift) / forward, 1e-20)) - second.drift_correction();
  const double width = std::clamp(2 * std::sqrt(second.cumulants()[1]), 1e-6, 2.0);
  const PiecewiseChebyshev fit(scaled_put, widening_breaks(low, high, centre, width),
                               tolerance / 16);
  const auto option = [&](double x) {
    const double growth = std::exp(x);
    const double parity = discount * (forward * growth + shift - strike_at(growth));
    return fit(x) * (1 + growth) + (product.payoff.is_call() ? parity : 0);
  };

  const double premium = underlying.discount(0, stage.end) * stage.payoff.strike();
  const auto gain = [&](double x) {
    return sets_strike ? option(x) : stage.payoff.sign() * (option(x) - premium);
  };
  // The option's value is monotone, so the first stage pays on one side of a critical state. The
  // search comes from below, since the fit's error grows as e^x.
  const double direction = product.payoff.sign() * stage.payoff.sign();
  double critical = -HUGE_VAL;
  for (Sample last{low, gain(low)}; !sets_strike && direction * last.value <= 0;) {
    const Sample next{last.x + 0.5, gain(last.x + 0.5)};
    critical = direction * next.value > 0 ? find_root(gain, last, next) : HUGE_VAL;
    if (next.x > high) break;
    last = next;
  }
  const Payment payment{
      [&](double x) { return sets_strike || direction * (x - critical) > 0 ? gain(x) : 0; },
      [&](double from, double to) {
        return std::vector<double>(critical > from && critical <= to ? 1 : 0, critical);
      }};
  Valuation valuation = expectation(first, payment, tolerance / 2, with_slopes);
  valuation.value.error += 4 * (fit.error() + 3 * inner_error + share * size);
  return valuation;
}

}  // namespace variate::transform
