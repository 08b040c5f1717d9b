#include "pricers/finite_difference/reach.hpp"

#include <algorithm>
#include <limits>

namespace variate::finite_difference {
namespace {

/// Keeps every state, and its square, inside the range of a double.
constexpr double widest_band = 120;

/// How many deviations a formula needs on one side. A power S^p moves the weight to p of them.
double formula_deviations(const Terms& terms, double deviations, int direction) {
  const double maturity = terms.maturity();
  const double deviation = terms.deviation(maturity);
  const PriceMap map = terms.underlying.price_map(maturity, Side::after);
  const double forward =
      terms.underlying.initial_state() * std::exp(terms.underlying.carry(0, maturity));
  const double tail = std::exp(-0.5 * deviations * deviations);
  constexpr double stride = 0.25;
  constexpr int most_strides = 140;
  double largest = 0;
  double z = 0;
  for (int strides = 0; strides < most_strides && z * deviation < widest_band; ++strides) {
    const double state = forward * std::exp(deviation * (direction * z - 0.5 * deviation));
    const double weight = std::abs(terms.payoff(map.price(state))) * std::exp(-0.5 * z * z);
    largest = std::max(largest, weight);
    if (z >= deviations && weight <= 10 * tail * largest) break;
    z += stride;
  }
  return std::max(z, deviations);
}

/// Whatever the volatility, the state rises e^x-fold with a chance under e^−x, and the value
/// departs from a line by no more than the state below the lowest level of the contract.
double linear_cap(const Terms& terms, double deviations) {
  const double spot = terms.underlying.spot();
  const auto distance = [&](double level) {
    return level > 0 ? std::abs(std::log(level / spot)) : 0;
  };
  const double farthest =
      std::max(distance(terms.payoff.strike()), terms.barrier ? distance(terms.barrier->level) : 0);
  const double carry = std::abs(terms.underlying.carry(0, terms.maturity()));
  return std::min(0.5 * deviations * deviations + 1 + farthest + carry, widest_band);
}

}  // namespace

Reach::Reach(const Terms& terms, double deviations)
    : terms_(terms), deviations_{deviations, deviations}, cap_(widest_band) {
  if (terms.payoff.expression() != nullptr) {
    deviations_ = {formula_deviations(terms, deviations, -1),
                   formula_deviations(terms, deviations, 1)};
  } else {
    cap_ = linear_cap(terms, deviations);
  }
  floor_ = lowest_that_matters();
  // Where a drop to 0 is within reach, this refuses a formula that has no value there.
  if (at(terms.maturity(), terms.deviation(terms.maturity())).low == floor_) {
    static_cast<void>(terms.payoff(0));
  }
}

/// A state far below every drop and every level ends at 0, and its value is linear.
double Reach::lowest_that_matters() const {
  if (!terms_.underlying.has_spot_dividends()) return -std::numeric_limits<double>::infinity();
  double lowest = terms_.underlying.spot();
  const auto include = [&](double level) {
    if (level > 0) lowest = std::min(lowest, level);
  };
  for (const Underlying::Payment& payment : terms_.underlying.payments()) include(payment.fall);
  for (const double price : terms_.breaks) include(price);
  if (terms_.barrier) include(terms_.barrier->level);
  const double deviation = terms_.deviation(terms_.maturity());
  const double spread = std::min(deviations_.low * deviation, cap_);
  // A formula need not be linear anywhere, until the state is as good as 0.
  const double margin =
      terms_.payoff.expression() != nullptr ? 0.5 * deviations_.low * deviations_.low : 0.1;
  return std::log(lowest) - spread - std::abs(terms_.underlying.carry(0, terms_.maturity())) -
         margin;
}

Band Reach::at(double time, double deviation) const {
  const Underlying& underlying = terms_.underlying;
  const auto width = [&](double deviations) {
    return std::min(deviation * (deviations + 0.5 * deviation), cap_);
  };
  double dropped = 0;
  for (const Underlying::Payment& payment : underlying.payments()) {
    if (payment.fall > 0 && payment.time <= time + same_date) dropped += payment.present_value;
  }
  // The extreme paths move at once, and pay their drops from there.
  const auto edge = [&](double move) {
    const double state = underlying.initial_state() * std::exp(move) - dropped;
    return state > 0 ? std::max(std::log(state) + underlying.carry(0, time), floor_) : floor_;
  };
  return {edge(-width(deviations_.low)), edge(width(deviations_.high))};
}

}  // namespace variate::finite_difference
