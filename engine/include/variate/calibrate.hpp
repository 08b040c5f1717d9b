#pragma once

#include <optional>
#include <string>
#include <vector>

#include "variate/request.hpp"
#include "variate/result.hpp"

namespace variate {

/// A European option. It has exactly one of `price` and a Black-Scholes `volatility`.
struct Quote {
  Right right = Right::call;
  double strike = required;
  double maturity = required;
  std::optional<double> price{};
  std::optional<double> volatility{};
  /// A quote of weight 0 is reported but not fitted.
  double weight = 1;
};

struct CalibrationRequest {
  Market market{};
  /// Any kind with a characteristic function. The fields that are set are the starting point.
  Model model{};
  std::vector<Quote> quotes{};
  /// The model's fields that stay as given, by their names in the catalogue, such as "jumpRate".
  std::vector<std::string> fixed{};
};

struct FittedQuote {
  double market_volatility = 0;
  double model_volatility = 0;
  /// The model's volatility less the market's.
  double miss = 0;
  double market_price = 0;
  double model_price = 0;
};

struct Calibration {
  Model model{};
  /// The weighted root-mean-square miss: 0.01 is one point of volatility.
  double error = 0;
  /// One for each quote, in order.
  std::vector<FittedQuote> quotes{};
  std::vector<Warning> warnings{};
};

/// Minimises the weighted squares of the misses in implied volatility. Throws InputError.
Calibration calibrate(const CalibrationRequest& request);

}  // namespace variate
