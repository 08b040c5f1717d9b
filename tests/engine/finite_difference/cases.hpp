#pragma once

#include <array>

#include "automatic/algorithms.hpp"
#include "support/support.hpp"

namespace variate::testing {

inline constexpr std::array barrier_types{BarrierType::up_and_out, BarrierType::up_and_in,
                                          BarrierType::down_and_out, BarrierType::down_and_in};

inline Request on_standard_market(const Contract& contract, const Method& method = Automatic{}) {
  return {contract, {.spot = 100, .rate = 0.05, .yield = 0.02}, BlackScholes{0.3}, method};
}

inline Barrier standard_barrier(BarrierType type, Right right) {
  const bool up = type == BarrierType::up_and_out || type == BarrierType::up_and_in;
  return {right, 103, 1, type, up ? 127.0 : 83.0, 2};
}

/// By `auto`'s grid, even where `auto` would choose another algorithm.
inline Result price_on_grids(const Problem& problem, const Accuracy& accuracy) {
  return finite_difference::extrapolated_grid.price(problem, accuracy);
}

inline double price_by(Request request, const Method& method) {
  request.method = method;
  return price(request).price;
}

}  // namespace variate::testing
