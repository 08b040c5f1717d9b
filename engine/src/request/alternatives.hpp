#pragma once

#include <string_view>
#include <vector>

#include "request/rule.hpp"

// A JSON field that has several forms is several members in C++. These join them into one value for
// the field lists.

namespace variate {

/// A number, or a word in its place.
template <class Number>
struct NumberOrWord {
  Number& number;
  std::string_view word;
  bool& is_word;
};

/// A count of equally spaced dates, or a list of times in its place.
template <class Count>
struct CountOrTimes {
  Count& count;
  std::vector<double>& times;
  /// A flag of the contract whose default is false with a list. Null if there is none.
  bool* cleared_by_list = nullptr;
};

/// One choice, or a list of them in its place. The first choice means none, and is never listed.
template <class Choice>
struct ChoiceOrList {
  Choice& choice;
  std::vector<Choice>& list;

  static constexpr Rule rule_of_list(const Rule& rule) {
    return rule.with(&Rule::choices, rule.choices & ~1U);
  }
};

}  // namespace variate
