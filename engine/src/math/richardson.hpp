#pragma once

#include <cstddef>
#include <vector>

// Richardson extrapolation. It holds only while the error is a smooth power of the size, which the
// caller must see to: values that agree with each other may still share an error.

namespace variate {

/// The limit of two values, where the error of `coarse` is `ratio` times that of `fine`.
constexpr double richardson_limit(double fine, double coarse, double ratio) {
  return fine + (fine - coarse) / (ratio - 1);
}

/// Values from ever finer sizes, whose error shrinks by `ratio` from each to the next. An `age` of
/// 0 is the finest, 1 the one before, and so on.
class RichardsonSeries {
 public:
  explicit RichardsonSeries(double ratio) : ratio_(ratio) {}

  void add(double value) { values_.push_back(value); }
  [[nodiscard]] std::size_t size() const { return values_.size(); }

  [[nodiscard]] double value(std::size_t age = 0) const { return values_[size() - 1 - age]; }
  /// These two need `age` + 2 values.
  [[nodiscard]] double change(std::size_t age = 0) const { return value(age) - value(age + 1); }
  [[nodiscard]] double limit(std::size_t age = 0) const {
    return richardson_limit(value(age), value(age + 1), ratio_);
  }
  /// This needs `age` + 3.
  [[nodiscard]] double change_in_limit(std::size_t age = 0) const {
    return limit(age) - limit(age + 1);
  }

 private:
  double ratio_;
  std::vector<double> values_;
};

}  // namespace variate
