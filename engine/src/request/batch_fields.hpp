#pragma once

#include "request/fields.hpp"
#include "variate/batch.hpp"
#include "variate/position.hpp"

// The fields of a position's legs and of a chain's quotes, listed as in fields.hpp.

namespace variate {

namespace limits {
inline constexpr Rule legs = any.needed().up_to(longest_series);
inline constexpr Rule quantity = signed_amount.needed();
}  // namespace limits

void fields(auto& visit, UnderlyingAsset& contract) {
  visit("asset", contract.asset, whole_between(0, limits::most_assets - 1));
}

void fields(auto& visit, Leg& leg) {
  visit("quantity", leg.quantity, limits::quantity);
  visit("contract", leg.contract, limits::any.needed());
  visit("model", leg.model, limits::any);
}

void fields(auto& visit, PriceQuote& quote) {
  visit("right", quote.right, limits::any.needed());
  visit("strike", quote.strike, limits::amount.needed());
  visit("maturity", quote.maturity, limits::maturity);
  visit("price", quote.price, limits::any.needed());
  visit("exercise", quote.exercise, limits::times);
}

}  // namespace variate
