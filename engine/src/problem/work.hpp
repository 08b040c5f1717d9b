#pragma once

#include <functional>
#include <string_view>

// Work is counted, never timed, so that no result depends on the machine. One unit is about a
// nanosecond in WebAssembly, and each pricer states what its own operations cost in those units.

namespace variate {

class WorkBudget {
 public:
  /// About a minute: the most that a named method may be asked for.
  static constexpr WorkBudget for_named_method() { return WorkBudget(6e10); }
  /// About two seconds: what `auto` spends before it settles for a wider bound.
  static constexpr WorkBudget for_automatic() { return WorkBudget(2e9); }

  /// A new budget of `factor` times what is left of this one.
  [[nodiscard]] constexpr WorkBudget share(double factor) const {
    return WorkBudget(factor * left_);
  }
  [[nodiscard]] constexpr double left() const { return left_; }
  [[nodiscard]] constexpr bool affords(double work) const { return work <= left_; }
  constexpr void spend(double work) { left_ -= work; }

  /// The largest size from `smallest` to `largest` whose work is affordable, or `smallest` − 1. The
  /// work must not fall as the size rises.
  [[nodiscard]] int largest_size(int smallest, int largest,
                                 const std::function<double(int)>& work_at) const;

 private:
  explicit constexpr WorkBudget(double work) : left_(work) {}

  double left_;
};

/// Refuses a named method's `size` if it would take over a minute. The InputError is on `field`,
/// and gives the largest size allowed, or says that not even `smallest` is.
void check_work(std::string_view field, int smallest, int size,
                const std::function<double(int)>& work_at);

}  // namespace variate
