#pragma once

#include <algorithm>
#include <cmath>

#include "problem/schedule.hpp"

namespace variate::spectral {

/// The mesh's coordinate x, which is 0 today: the logarithm of the price's random part. A barrier
/// stays at one x unless cash dividends shift the price.
class StateMap {
 public:
  explicit StateMap(const Problem& problem) : underlying_(problem.underlying()) {}

  [[nodiscard]] const Underlying& underlying() const { return underlying_; }

  /// From e^x to the price.
  [[nodiscard]] PriceMap at(double time, Side side) const {
    return {underlying_.initial_state(), underlying_.price_map(time, side).shift};
  }
  [[nodiscard]] double place_of(double level) const { return std::log(level / underlying_.spot()); }

  /// From e^x before a date's dividends to e^x after them, where that is positive.
  [[nodiscard]] PriceMap across(const Event& event) const {
    const double after = underlying_.price_map(event.time, Side::after).scale;
    return {after / underlying_.price_map(event.time, Side::before).scale,
            -after * event.fall / underlying_.initial_state()};
  }

 private:
  Underlying underlying_;
};

/// The x that a map of e^x leads to, and the x that leads to a given one. −∞ stands for 0 or less.
inline double image_of(const PriceMap& map, double x) {
  return std::log(std::max(map.price(std::exp(x)), 0.0));
}
inline double source_of(const PriceMap& map, double price) {
  return std::log(std::max(map.state(price), 0.0));
}

}  // namespace variate::spectral
