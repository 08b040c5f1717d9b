#pragma once

#include <string_view>
#include <vector>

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

}  // namespace variate
