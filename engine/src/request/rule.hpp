#pragma once

#include <cstdint>
#include <initializer_list>
#include <limits>

#include "variate/method.hpp"

namespace variate {

/// Marks the fields of a model that people are apt to give as percentages, and those that may be
/// given as dates: a time from today, or the time since an earlier date.
enum class Unit { other, volatility, variance, volatility_of_variance, time, time_since };

/// What one field may hold. For a list or a curve, the range is that of each number in it.
struct Rule {
  double minimum = -std::numeric_limits<double>::infinity();
  double maximum = std::numeric_limits<double>::infinity();
  bool excludes_minimum = false;
  bool excludes_maximum = false;
  bool whole = false;
  bool is_required = false;
  /// False where the field has no effect, given its neighbours.
  bool applies = true;
  /// A choice: bit n is set if value n is allowed.
  std::uint32_t choices = ~0U;
  /// A list or a text.
  std::size_t longest = 1000;
  Unit unit = Unit::other;

  template <class Value>
  [[nodiscard]] constexpr Rule with(Value Rule::*member, Value value) const {
    Rule changed = *this;
    changed.*member = value;
    return changed;
  }
  [[nodiscard]] constexpr Rule needed(bool condition = true) const {
    return with(&Rule::is_required, condition);
  }
  [[nodiscard]] constexpr Rule open_below() const { return with(&Rule::excludes_minimum, true); }
  [[nodiscard]] constexpr Rule open_above() const { return with(&Rule::excludes_maximum, true); }
  [[nodiscard]] constexpr Rule when(bool condition) const {
    return with(&Rule::applies, condition);
  }
  [[nodiscard]] constexpr Rule in(Unit kind) const { return with(&Rule::unit, kind); }
  [[nodiscard]] constexpr Rule up_to(std::size_t length) const {
    return with(&Rule::longest, length);
  }

  [[nodiscard]] constexpr bool is_time() const {
    return unit == Unit::time || unit == Unit::time_since;
  }
  [[nodiscard]] constexpr bool allows(std::size_t choice) const {
    return ((choices >> choice) & 1U) != 0;
  }
};

constexpr Rule between(double minimum, double maximum) { return {minimum, maximum}; }

constexpr Rule whole_between(double minimum, double maximum) {
  return {.minimum = minimum, .maximum = maximum, .whole = true};
}

constexpr Rule one_of(std::initializer_list<Control> controls) {
  Rule rule{.choices = 0};
  for (const Control control : controls) rule.choices |= 1U << static_cast<unsigned>(control);
  return rule;
}

}  // namespace variate
