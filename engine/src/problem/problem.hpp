#pragma once

#include "market/underlying.hpp"
#include "models/dynamics.hpp"
#include "products/product.hpp"
#include "variate/inside.hpp"

namespace variate {

/// What every pricer is given: a valid request, translated, without its method.
struct Problem {
  Product product;
  Market market;
  Dynamics dynamics;
  /// A method fills in the Greeks that it has cheaply, and the rest are found by bumping. No price
  /// may depend on this.
  bool greeks = false;
  /// How far theta's bump has moved today, either way. The first interval between observations is
  /// shorter than the others by this much.
  double elapsed = 0;

  [[nodiscard]] double maturity() const { return product.maturity; }
  /// Not for a basket: see `market_of_asset`.
  [[nodiscard]] Underlying underlying() const { return {market, product.maturity}; }
  /// The size of the problem's money, against which errors are judged.
  [[nodiscard]] double scale() const { return product.scale.value_or(market.spot); }
  /// The same market and dynamics, with another product.
  [[nodiscard]] Problem with(Product other) const {
    return {std::move(other), market, dynamics, greeks, elapsed};
  }
};

/// Validates and translates a request. Throws an InputError on the field at fault.
Problem problem_of(const Request& request);

/// Throws an InputError if the market cannot be priced up to the maturity.
void check_market(const Market& market, double maturity);

/// Given to a pricer that should keep its working. A null pointer means that it should not.
struct Recorder : Recording {
  InsideOptions options{};
};

}  // namespace variate
