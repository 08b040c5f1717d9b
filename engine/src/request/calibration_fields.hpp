#pragma once

#include "request/fields.hpp"
#include "variate/calibrate.hpp"

// The fields of a calibration's quotes, listed as in fields.hpp.

namespace variate {

namespace limits {
/// A whole chain on the S&P 500 has about 20,000.
inline constexpr Rule quotes = any.needed().up_to(50000);
}  // namespace limits

void fields(auto& visit, Quote& quote) {
  visit("right", quote.right, limits::any.needed());
  visit("strike", quote.strike, limits::price.needed());
  visit("maturity", quote.maturity, limits::maturity.open_below());
  visit("price", quote.price, limits::amount);
  visit("volatility", quote.volatility, between(1e-6, limits::volatility.maximum));
  visit("weight", quote.weight, between(0, 1e100));
}

}  // namespace variate
