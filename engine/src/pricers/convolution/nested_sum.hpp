#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "problem/fixings.hpp"
#include "problem/periods.hpp"

namespace variate::convolution {

/// ln(1 + e^y): what adding one more fixing does to the logarithm of a sum.
inline double softplus(double y) { return std::max(y, 0.0) + std::log1p(std::exp(-std::abs(y))); }

/// An arithmetic Asian as Carverhill and Clewlow (1990) write it. With U the periods' returns and
/// B = U₁·(1 + U₂·(… (1 + Uₙ))), it is worth scale·E[max(sign·(B − strike), 0)].
///
/// Whatever is deterministic has gone into the scale and the strike: known fixings, cash dividends,
/// and periods at either end that have no variance. Unequal weights have gone into the returns.
///
/// With a floating strike, B is the sum of the fixings over the final price. Its periods run back
/// from maturity, each U is a return's reciprocal, and the asset is the numeraire (Henderson and
/// Wojakowski, 2002).
struct NestedSum {
  double sign = 1;
  double scale = 0;
  double strike = 0;
  std::vector<Period> periods{};
  /// For each period, ln E[B] of the sum that starts with it.
  std::vector<double> log_means{};
  /// The fixings that come before the first period's.
  int deterministic_fixings = 0;

  [[nodiscard]] double mean() const { return periods.empty() ? 0 : std::exp(log_means.front()); }
  /// The share of the mean of 1 + B that is B's, for the sum that starts with that period.
  [[nodiscard]] double random_share(std::size_t index) const {
    return 1 / (1 + std::exp(-log_means[index]));
  }
  /// Whether it is already known if the option pays.
  [[nodiscard]] bool has_no_time_value() const { return periods.empty() || strike <= 0; }
  [[nodiscard]] double intrinsic_value() const {
    return scale * std::max(sign * (mean() - strike), 0.0);
  }
  /// The option's value, given E[min(B, strike)]. That is bounded, so heavy tails do no harm.
  [[nodiscard]] double value_from_capped(double capped) const {
    return scale * ((sign > 0 ? mean() : strike) - capped);
  }
};

/// For an arithmetic Asian. `level` is `fixings_of`'s. The falls of "spot" dividends are left out,
/// and there every fixing keeps its period.
NestedSum nested_sum_of(const Problem& problem, int level = 0);

/// False for a floating strike where cash dividends make the average's certain part negative.
bool has_nested_sum(const Problem& problem);

}  // namespace variate::convolution
