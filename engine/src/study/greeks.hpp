#pragma once

#include <array>

#include "problem/problem.hpp"

namespace variate {

inline constexpr std::array every_greek{&Greeks::delta, &Greeks::gamma, &Greeks::theta,
                                        &Greeks::vega, &Greeks::rho};

/// Finds the Greeks that the method did not give, by repricing with each input bumped.
void complete_greeks(const Problem& problem, const Method& method, Result& result);

}  // namespace variate
