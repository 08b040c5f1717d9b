#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "variate/contract.hpp"

namespace variate {

struct CurvePoint {
  double time = required;
  double value = required;
};

/// One number, or zero rates or implied volatilities to increasing times. Forward rates and
/// forward variance are flat between points, and the last forward goes on beyond them.
struct Curve {
  Curve(double level = required) : flat(level) {}
  Curve(std::vector<CurvePoint> knots) : points(std::move(knots)) {}

  /// Read only when there are no points.
  double flat = required;
  std::vector<CurvePoint> points{};
};

/// Has exactly one of `amount` (cash) and `fraction` (a share of the price).
struct Dividend {
  double time = required;
  std::optional<double> amount{};
  std::optional<double> fraction{};
};

/// What is lognormal when there are cash dividends.
enum class DividendModel {
  escrowed,  ///< The price less the present value of the dividends still to come.
  forward,   ///< The price plus the dividends already paid, compounded.
  spot,      ///< The price itself, which drops by each amount to no less than 0.
};

struct Asset {
  double spot = required;
  Curve yield = 0.0;
};

/// Only futures change a number: they have no drift, and their rho holds the futures price.
enum class UnderlyingKind { stock, index, currency, futures };

/// Rates are continuously compounded decimals. A basket takes `rate`, `assets` and `date` only.
struct Market {
  double spot = required;
  Curve rate = required;
  Curve yield = 0.0;
  std::vector<Dividend> dividends{};
  DividendModel dividend_model = DividendModel::escrowed;
  std::vector<Asset> assets{};
  UnderlyingKind underlying = UnderlyingKind::stock;
  /// In place of `yield`: forward prices to increasing times. The yield is flat between them.
  std::vector<CurvePoint> forwards{};
  /// Today, as in "2026-12-22". JSON's dates count from it; in C++, `year_fraction` makes the
  /// times.
  std::optional<std::string> date{};
};

}  // namespace variate
