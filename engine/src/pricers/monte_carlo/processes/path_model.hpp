#pragma once

#include "pricers/monte_carlo/processes/process.hpp"

namespace variate::monte_carlo {

/// The jumps expected in a year. Empty unless they are finitely many.
std::optional<double> jump_intensity(const Dynamics& dynamics);

/// The normals that each step takes.
int count_factors(const Dynamics& dynamics);

/// The constant volatility that the first normal carries on average: the Black-Scholes twin's.
/// For a basket it is the largest.
double twin_volatility(const Dynamics& dynamics, double maturity);

/// A block of paths, and the processes that move them under a model.
class PathModel {
 public:
  /// Keeps a reference to the time grid.
  PathModel(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);

  void start();
  void advance(int date, Noise noise) {
    for (const ProcessPointer& process : processes_) process->advance(date, noise, paths_);
  }
  [[nodiscard]] const Paths& paths() const { return paths_; }

 private:
  std::vector<ProcessPointer> processes_;
  Paths paths_;
};

}  // namespace variate::monte_carlo
