#pragma once

#include <functional>
#include <optional>
#include <string>

#include "pricers/tree/inputs.hpp"

// Whether a tree's steps are short enough for it to stand for the model.

namespace variate::tree {

/// The limit of "method.steps".
inline constexpr int most_steps = 1000000;

/// An error under this is not warned of.
inline double allowed_error(const Problem& problem, double price) {
  return 0.01 * std::abs(price) + 2e-4 * problem.scale();
}

/// What any tree of this size errs by: for a call or put, under a quarter of spot·σ√T/steps.
inline double usual_error(const Inputs& inputs, double price, int steps) {
  return std::min(0.25 * inputs.underlying.spot() * inputs.deviation(), 3 * std::abs(price)) /
         steps;
}

/// The fewest steps above `steps` that pass, if all larger numbers do, or 0 if `most` does not.
int fewest_steps(int steps, int most, const std::function<bool(int)>& passes);

/// "Raise method.steps to 120 or more.", or if `steps` is 0 then `otherwise`.
std::string advise_steps(int steps, const std::string& field = "method.steps",
                         const char* otherwise = "Use another method.");

/// Of probabilities outside [0, 1], or of steps too long to match the model. `size` is the value of
/// `field`, and the smallest tree that it leads to is the one tested.
std::optional<Warning> long_step_warning(const Inputs& inputs, const Tree& method, int size,
                                         const char* field);

/// Throws an InputError for a tree that has probabilities outside [0, 1] and cannot be run.
[[noreturn]] void refuse_invalid_probabilities(const Inputs& inputs, Lattice lattice, int steps);

/// Warns if the contract's dates or dividends fall badly among steps at these times.
void warn_of_dates(const Problem& problem, const std::function<TimeGrid(int)>& times_of, int steps,
                   std::vector<Warning>& warnings);

/// A formula can grow so fast, or a strike lie so far, that the value is in tails that the tree is
/// too small to match.
/// This warns if the tree misses the European's exact value by more than its steps explain.
/// `price_on_tree` prices a problem on the same tree, with no control.
void warn_of_steep_payoff(const Inputs& inputs, const Tree& method,
                          const std::function<double(const Problem&)>& price_on_tree,
                          Result& result);

}  // namespace variate::tree
