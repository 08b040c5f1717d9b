#pragma once

#include <functional>
#include <optional>

#include "market/underlying.hpp"
#include "math/estimate.hpp"
#include "variate/method.hpp"

namespace variate {

/// Black's volatility for the prices of European calls and puts with one maturity.
class BlackVolatility {
 public:
  explicit BlackVolatility(const Underlying& underlying);

  /// Whether the method's price of a European call or put is Black's formula.
  static bool inverts(const Method& method, const Underlying& underlying);

  /// `sign` is +1 for a call and −1 for a put. It is 0 for a price that is too low, and infinite
  /// for one that is too high or that no volatility moves.
  [[nodiscard]] double nearest(double sign, double strike, double price) const;
  /// Empty unless a volatility that may be implied gives that price, to within its rounding.
  [[nodiscard]] std::optional<double> exact(double sign, double strike, double price) const;

 private:
  double spot_;
  double root_maturity_;
  double discount_;
  /// The final price is a lognormal amount with this mean, plus a certain shift.
  double forward_;
  double shift_;
};

/// The highest volatility that is implied. Past a deviation of 20 no price changes any more.
inline double highest_implied_volatility(double root_maturity, bool is_closed_form) {
  return std::min(is_closed_form ? 200.0 : 10.0, 20 / root_maturity);
}

/// A search for the volatility of a call or put whose price is near Black's, as an American's is.
struct NearBlackSearch {
  /// Black's volatility for a price of this contract.
  std::function<double(double)> black_volatility;
  /// The price at a volatility. It must rise with it, and is empty where it cannot be found.
  std::function<std::optional<Estimate>(double)> price;
  double price_at_zero;
  double highest;
  /// As a share of the volatility.
  double precision;
};

/// Takes about four prices. Empty if they do not lead to the target.
std::optional<double> find_volatility(const NearBlackSearch& search, double target);

}  // namespace variate
