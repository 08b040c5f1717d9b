#pragma once

#include <optional>
#include <variant>
#include <vector>

namespace variate {

enum class Control {
  none,
  european,
  per_step,
  omberg,
  terminal,
  static_hedge,
  underlying,
  geometric,
  black_scholes,
  merton,
  normal,
  delta_hedge,
  conditional,
};

/// Asks for the coefficient to be fitted.
struct Optimal {};

/// The c of plain + c·(exact − numerical).
using Coefficient = std::variant<double, Optimal>;

/// The true price, by whichever algorithm suits, with a bound on its error.
struct Automatic {
  /// Absolute. Empty means 1e-7 of the larger of the price and the spot.
  std::optional<double> tolerance{};
};

enum class AnalyticFormula {
  exact,
  barone_adesi_whaley,
  omberg,
  black,
  hull_white_series,
  geske_johnson,
  moment_matching,
};

struct Analytic {
  AnalyticFormula formula = AnalyticFormula::exact;
};

/// The control of a tree or a grid.
struct LatticeControl {
  Control kind = Control::none;
  /// Empty means 1.
  std::optional<Coefficient> coefficient{};
  /// The sizes across which an optimal coefficient is fitted.
  int fit_from = 20;
  int fit_to = 40;
  int hedge_dates = 2;
};

enum class Lattice {
  crr,
  crr_moments,
  equal_probability,
  tian,
  leisen_reimer,
  trinomial,
  adaptive_mesh,
};

struct Tree {
  int steps = 200;
  Lattice lattice = Lattice::crr;
  LatticeControl control{};
  /// Black-Scholes values one step before maturity (Broadie and Detemple's BBS).
  bool smoothing = false;
  /// Richardson extrapolation from n and n/2 steps.
  bool extrapolate = false;
  /// Starts two steps early, so that the Greeks come from three nodes dated today.
  bool extended = false;
  /// The values of the average that each node carries. Empty means enough for the steps.
  std::optional<int> averages{};
};

enum class Scheme { crank_nicolson, implicit, explicit_, hopscotch };

enum class Grid { log, price };

struct FiniteDifference {
  int steps = 200;
  /// Price intervals.
  int points = 200;
  Scheme scheme = Scheme::crank_nicolson;
  Grid grid = Grid::log;
  LatticeControl control{};
  /// The top of the price grid. Empty means 4 times the larger of spot and strike.
  std::optional<double> max_spot{};
  /// Hull's equations as they stand. Empty means true on the price grid only.
  std::optional<bool> textbook{};
  /// The bottom of the price grid.
  double min_spot = 0;
  /// Intervals in the variance, or in the second asset's price. Empty means in step with `points`.
  std::optional<int> second_points{};
};

enum class Sampling { random, stratified, sobol, tree, latin_hypercube };

/// How a path takes one time step. The best is exact wherever the model allows.
enum class PathScheme { best, euler, milstein };

enum class GreekEstimator { bump, pathwise, likelihood_ratio };

struct MonteCarlo {
  /// Counts both halves of an antithetic pair.
  int paths = 100000;
  Control control = Control::none;
  /// Empty means optimal.
  std::optional<Coefficient> coefficient{};
  Sampling sampling = Sampling::random;
  bool antithetic = false;
  bool moment_matching = false;
  bool importance = false;
  /// Time steps. Empty means as many as the contract and the model need.
  std::optional<int> steps{};
  /// A whole number below 2^53.
  double seed = 1;
  /// In place of `control`: several at once, whose coefficients are fitted together.
  std::vector<Control> controls{};
  PathScheme scheme = PathScheme::best;
  /// Giles (2008): coarse paths control fine ones.
  bool multilevel = false;
  /// Adds a dual bound above the price of early exercise.
  bool upper_bound = false;
  GreekEstimator greek_estimator = GreekEstimator::bump;
};

enum class Quadrature { trapezoid, simpson };

/// Carr and Madan (1999).
struct Fft {
  int points = 4096;
  Control control = Control::none;
  /// Empty means 0.25, adapted where that would fail.
  std::optional<double> spacing{};
  /// Empty means 1.5, adapted where that would fail.
  std::optional<double> damping{};
  Quadrature quadrature = Quadrature::trapezoid;
  /// The Merton control counts 0 to terms − 1 jumps.
  int terms = 7;
};

enum class Interpolation { linear, cubic };

struct Convolution {
  int points = 1024;
  Control control = Control::none;
  Interpolation interpolation = Interpolation::linear;
};

using Method =
    std::variant<Automatic, Analytic, Tree, FiniteDifference, MonteCarlo, Fft, Convolution>;

}  // namespace variate
