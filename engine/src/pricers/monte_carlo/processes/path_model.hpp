#pragma once

#include "pricers/monte_carlo/processes/process.hpp"

namespace variate::monte_carlo {

/// The jumps expected in a year. Empty unless they are finitely many.
std::optional<double> jump_intensity(const Dynamics& dynamics);

/// The normals that each step takes.
int count_factors(const Dynamics& dynamics);

/// For one asset: the unit mix of the first two normals that moves the price and not the variance.
std::array<double, 2> own_direction(const Dynamics& dynamics);

/// The constant volatility that the first normal carries on average: the Black-Scholes twin's.
/// For a basket it is the largest, and for a local volatility today's.
double twin_volatility(const Problem& problem);

/// Roughly the standard deviation of the log price at maturity, and at most 1.
double log_deviation(const Problem& problem);

/// A block of paths, and the processes that move them under a model.
class PathModel {
 public:
  /// Keeps a reference to the time grid.
  PathModel(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);

  /// `dispersion` is the deviation of today's log growth: 0 for pricing.
  void start(double dispersion, Generator& generator);
  /// Goes on from paths that a model like this one has made.
  void resume(const Paths& paths) { paths_ = paths; }
  void advance(int date, Noise noise) {
    for (const ProcessPointer& process : processes_) process->advance(date, noise, paths_);
  }
  /// Adds to one asset's log growth.
  void shift(const Lanes& change) { paths_.log_growth[0].add(1, change); }
  [[nodiscard]] const Paths& paths() const { return paths_; }

 private:
  std::vector<ProcessPointer> processes_;
  Paths paths_;
};

}  // namespace variate::monte_carlo
