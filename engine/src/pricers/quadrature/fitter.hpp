#pragma once

#include <cmath>
#include <vector>

#include "pricers/quadrature/interpolant.hpp"

namespace variate::quadrature {

/// A kink or a jump in the value, which diffusion has smoothed over `width`. With no width it must
/// be the end of a panel.
struct Kink {
  double position = 0;
  double width = 0;
};

/// Smooths the kinks by more variance, and forgets those that a sharper neighbour stands for.
void smooth_kinks(std::vector<Kink>& kinks, double variance);

/// Where the variable is likely to be on one date.
struct StateRange {
  /// It is between these but for a negligible chance.
  double low;
  double high;
  /// Its tails are within twice those of normal distributions with these means and this deviation.
  double lowest_mean;
  double highest_mean;
  double deviation;
  /// Above `low`, its density is at most the peak of a normal one with this deviation.
  double smoothness;

  /// At least the chance of being in the panel.
  [[nodiscard]] double chance(const Panel& panel) const;
};

/// The deviations beyond which values of a given size add nothing that matters to `tolerance`.
double cutoff_for(double size, double tolerance);

/// Turns functions into interpolants, and adds up what their errors can do to today's price.
///
/// Taking an expectation or a maximum never enlarges an error. So the price errs by at most the
/// sum, over all panels on all dates, of the panel's error times the chance of being there.
class Fitter {
 public:
  /// Shares the tolerance, and the work budget, between this many calls of `append`.
  /// No panel is longer than `longest_panel`, or than a quarter of its range.
  Fitter(double tolerance, std::size_t fits, double longest_panel = HUGE_VAL);

  /// Adds panels for the function from `from` to `to`, graded toward the kinks and then split,
  /// worst first, until this call's share of the tolerance or of the work is reached.
  void append(Interpolant& interpolant, const Function& function, double from, double to,
              const StateRange& range, const std::vector<Kink>& kinks);

  /// Widens each panel's error to cover noise from later dates, and counts it once more: the cost
  /// of a choice that goes the wrong way wherever its gain is within that error.
  void allow_for_ties(Interpolant& interpolant, const StateRange& range, double rounding);

  [[nodiscard]] double error() const { return error_; }

 private:
  double tolerance_;
  std::size_t most_splits_;
  double longest_panel_;
  double error_ = 0;
  /// Each new panel's part of the error.
  std::vector<double> costs_;
};

}  // namespace variate::quadrature
