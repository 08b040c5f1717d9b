#include "study/black_volatility.hpp"

#include <array>
#include <limits>

#include "math/inverse_black.hpp"
#include "math/roots.hpp"

namespace variate {

BlackVolatility::BlackVolatility(const Underlying& underlying)
    : spot_(underlying.spot()),
      root_maturity_(std::sqrt(underlying.maturity())),
      discount_(underlying.discount(0, underlying.maturity())) {
  const PriceMap map = underlying.price_map(underlying.maturity(), Side::after);
  forward_ =
      map.scale * std::exp(underlying.carry(0, underlying.maturity())) * underlying.initial_state();
  shift_ = map.shift;
}

bool BlackVolatility::inverts(const Method& method, const Underlying& underlying) {
  const auto* analytic = std::get_if<Analytic>(&method);
  const bool is_exact = analytic != nullptr ? analytic->formula == Analytic{}.formula
                                            : std::holds_alternative<Automatic>(method);
  return is_exact && !underlying.has_spot_dividends();
}

double BlackVolatility::nearest(double sign, double strike, double price) const {
  if (!(strike > shift_ && forward_ > 0 && root_maturity_ > 0)) {
    return std::numeric_limits<double>::infinity();
  }
  return implied_deviation(sign, forward_, strike - shift_, price / discount_) / root_maturity_;
}

std::optional<double> BlackVolatility::exact(double sign, double strike, double price) const {
  // A value in the money is a difference of amounts the size of the spot, and has their rounding.
  const double intrinsic = discount_ * std::max(sign * (forward_ - (strike - shift_)), 0.0);
  const double rounding =
      4 * std::numeric_limits<double>::epsilon() * (std::abs(price) + (intrinsic > 0 ? spot_ : 0));
  if (std::abs(price - intrinsic) <= rounding) return 0;
  const double volatility = nearest(sign, strike, price);
  if (volatility > 0 && volatility <= highest_implied_volatility(root_maturity_, true)) {
    return volatility;
  }
  return std::nullopt;
}

// Prices are restated as √(B² − B₀²), where B is Black's volatility for the price and B₀ that for
// the price with no volatility. Without early exercise that is the volatility itself. With it, it
// is still nearly linear, even where an American's time value starts as a square. So inverse
// quadratic interpolation converges at once.
std::optional<double> find_volatility(const NearBlackSearch& search, double target) {
  const double floor = search.black_volatility(search.price_at_zero);
  const auto restate = [floor](double black) {
    return black > floor ? std::sqrt((black - floor) * (black + floor)) : 0;
  };
  // The right to exercise early is worth something, so the root is under this.
  double volatility = search.black_volatility(target);
  if (!(volatility > floor && volatility < search.highest)) return std::nullopt;
  const double goal = restate(volatility);
  double low = 0;
  double high = search.highest;
  // The latest first, each with its restated price less the goal.
  std::array<Sample, 3> samples{};
  int known = 0;
  constexpr int most_prices = 16;
  for (int count = 0; count < most_prices; ++count) {
    const std::optional<Estimate> price = search.price(volatility);
    if (!price) break;
    if (price->value == target) return volatility;
    (price->value < target ? low : high) = volatility;
    const double restated = restate(search.black_volatility(price->value));
    if (std::isinf(restated)) break;
    double next = 0;
    if (restated > 0) {
      samples = {Sample{volatility, restated - goal}, samples[0], samples[1]};
      const auto& [last, second, third] = samples;
      const double slope = ++known > 1 ? (last.x - second.x) / (last.value - second.value)
                                       : restated / std::hypot(restated, floor);
      const double earlier =
          known > 2 ? (second.x - third.x) / (second.value - third.value) : slope;
      const double bend =
          known > 2 ? last.value * second.value * (slope - earlier) / (last.value - third.value)
                    : 0;
      next = volatility - slope * last.value + bend;
      const double step = std::abs(next - volatility) / volatility;
      const double doubt = known > 2 ? std::min(std::abs(bend) / volatility, step) : step;
      const bool is_within_error = std::abs(price->value - target) <= price->error;
      if (step < 1e4 * search.precision && doubt < (is_within_error ? 100 : 1) * search.precision) {
        return next;
      }
    }
    volatility = next > low && next < high ? next : std::min(0.5 * (low + high), 2 * volatility);
  }
  return std::nullopt;
}

}  // namespace variate
