#pragma once

#include "pricers/deterministic/forward_path.hpp"

namespace variate::deterministic {

/// The most that exercise is worth today, over all moments strictly between two times. That is a
/// supremum, so it includes the limit at each end. It is −∞ if the times are the same.
double best_exercise(const Payoff& payoff, const ForwardPath& path, double from, double to);

}  // namespace variate::deterministic
