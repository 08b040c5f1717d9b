#pragma once

#include <functional>
#include <optional>
#include <string>

#include "pricers/tree/inputs.hpp"

// Whether a tree's steps are short enough for it to stand for the model.

namespace variate::tree {

/// The limit of "method.steps".
inline constexpr int most_steps = 1000000;

/// The fewest steps above `steps` that pass, if all larger numbers do, or 0 if `most` does not.
int fewest_steps(int steps, int most, const std::function<bool(int)>& passes);

/// "Use at least 120 steps.", or if `steps` is 0 then `otherwise`.
std::string advise_steps(int steps, const char* otherwise = "Use another method.");

/// Of probabilities outside [0, 1], or of steps too long to match the model.
std::optional<Warning> long_step_warning(const Inputs& inputs, Lattice lattice, int steps,
                                         const char* field = "method.steps");

/// Throws an InputError for a tree that has probabilities outside [0, 1] and cannot be run.
[[noreturn]] void refuse_invalid_probabilities(const Inputs& inputs, Lattice lattice, int steps);

/// Warns if the contract's dates or dividends fall badly among steps at these times.
void warn_of_dates(const Problem& problem, const std::function<TimeGrid(int)>& times_of, int steps,
                   std::vector<Warning>& warnings);

}  // namespace variate::tree
