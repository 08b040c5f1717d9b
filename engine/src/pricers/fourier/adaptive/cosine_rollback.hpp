#pragma once

#include "market/underlying.hpp"
#include "models/log_return.hpp"
#include "pricers/fourier/adaptive/cosine_series.hpp"
#include "problem/problem.hpp"

namespace variate::fourier {

/// A claim with a bounded payoff and dates of exercise or observation, in y = ln(price/spot).
///
/// A call's payoff is unbounded, which would magnify the series' errors. With the share as the
/// numeraire and y = ln(spot/price) it is a put's.
struct BoundedClaim {
  bool share_numeraire = false;
  /// Paid at maturity where it is positive. Its exponential part must be 0 or less.
  AffinePayment payoff{};
  /// Increasing, and ending at maturity.
  std::vector<double> dates{};
  bool can_exercise = false;
  /// Outside this, on any of the dates, the claim ends and pays its rebate.
  Interval alive{-HUGE_VAL, HUGE_VAL};
  bool observes_maturity = true;
  double rebate = 0;
};

/// Values claims under one market and one model with independent increments.
class CosineRollback {
 public:
  explicit CosineRollback(const Problem& problem);

  /// A truncation range so wide that the paths which leave it are worth less than `tolerance`.
  [[nodiscard]] Interval truncation_range(const BoundedClaim& claim, double tolerance) const;

  struct Outcome {
    double value;
    /// The most that the value jumps at a barrier on any date, or 0 if there is none.
    double jump;
    /// Delta, gamma and theta, if they were asked for.
    Greeks greeks{};
  };
  [[nodiscard]] Outcome roll_back(const BoundedClaim& claim, Interval range, int terms,
                                  bool with_greeks = false) const;

  /// What peaks of the distribution can cost that the series cannot tell from the barrier, where
  /// the value jumps by `jump`, or from the strike. A pure jump model has such a peak where the
  /// drift alone leads.
  [[nodiscard]] double peak_error(const BoundedClaim& claim, Interval range, int terms,
                                  double jump) const;
  /// Jumps of nearly one size put the price on a lattice. Its characteristic function decays, and
  /// then peaks again at 2π over that size. If the series stops short of that peak, this is the
  /// share of the claim's size that it can hide, and otherwise 0.
  [[nodiscard]] double unseen_lattice(const BoundedClaim& claim, Interval range, int terms) const;
  /// The size of the shortest step's characteristic function at the series' last frequency.
  [[nodiscard]] double unresolved_share(const BoundedClaim& claim, Interval range, int terms) const;

 private:
  Underlying underlying_;
  LogReturn yearly_;
};

}  // namespace variate::fourier
