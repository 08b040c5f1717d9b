#pragma once

#include <vector>

#include "request/problem.hpp"

// Questions that every method asks of a contract.

namespace variate {

/// European for a contract that has no exercise field.
const Exercise& exercise_of(const Contract& contract);

/// The Bermudan dates before maturity. Empty for the other styles.
std::vector<double> early_exercise_dates(const Contract& contract);

/// Whether the holder can exercise before maturity.
bool has_early_exercise(const Contract& contract);

/// The same contract, exercised only at maturity.
Contract as_european(Contract contract);

/// The fixings of an Asian, or the observations of a barrier or lookback, after today. Empty if
/// there are none or they are continuous. All intervals but the first are equal.
std::vector<double> schedule(const Problem& problem);

constexpr bool is_up(BarrierType type) {
  return type == BarrierType::up_and_out || type == BarrierType::up_and_in;
}

constexpr bool is_out(BarrierType type) {
  return type == BarrierType::up_and_out || type == BarrierType::down_and_out;
}

/// Touching counts.
constexpr bool breaches(const Barrier& barrier, double price) {
  return is_up(barrier.barrier) ? price >= barrier.level : price <= barrier.level;
}

inline Vanilla vanilla_of(const Barrier& barrier) {
  return {barrier.right, barrier.strike, barrier.maturity};
}

/// The terms of an average that are already known: today's price and the past fixings.
struct KnownFixings {
  /// The sum of their prices, or of the logarithms for a geometric average.
  double sum;
  /// The number of terms in the whole average, known and to come.
  int terms;
};

KnownFixings known_fixings(const Asian& asian, double spot);

/// One weight for each asset.
std::vector<double> weights_of(const Basket& basket, const Market& market);

/// The size of the problem's money: the spot, a cash digital's cash, or a basket's largest spot.
double scale_of(const Problem& problem);

}  // namespace variate
