#pragma once

#include "problem/problem.hpp"
#include "variate/converge.hpp"
#include "variate/simulation.hpp"

namespace variate::monte_carlo {

/// Throws an InputError on the field that rules the problem out. It does no pricing.
void check_supported(const Problem& problem, const MonteCarlo& method);

/// Prices by simulation.
Result price(const Problem& problem, const MonteCarlo& method, Recorder* recorder = nullptr);

/// The estimate after each of several increasing numbers of paths, from one run.
std::vector<ConvergencePoint> checkpoints(const Problem& problem, const MonteCarlo& method,
                                          const std::vector<double>& sizes);

// A run in parts: see variate/simulation.hpp.
int count_parts(const Problem& problem, const MonteCarlo& method);
std::vector<SimulationPart> simulate_parts(const Problem& problem, const MonteCarlo& method,
                                           int first, int count);
Result join_parts(const Problem& problem, const MonteCarlo& method,
                  const std::vector<SimulationPart>& parts);

}  // namespace variate::monte_carlo
