#pragma once

#include <optional>

#include "market/underlying.hpp"
#include "models/log_return.hpp"
#include "pricers/fourier/adaptive/cosine_series.hpp"
#include "problem/problem.hpp"

namespace variate::fourier {

/// A bounded part of a contract with dates, in y = ln(price/spot).
///
/// A call's payoff is unbounded, which a cosine series cannot bear. In units of the share and with
/// y = ln(spot/price) it is a put's, and such a leg is `in_shares`.
struct CosineLeg {
  bool in_shares = false;
  /// Paid at maturity where it is positive. Its exponential part must not be.
  AffinePayment payoff{};
  /// Increasing, and ending at maturity.
  std::vector<double> dates{};
  bool can_exercise = false;
  /// Where, on any of the dates, the leg ends and pays its rebate.
  std::optional<Stretch> knocked_out{};
  double rebate = 0;
};

/// Values legs under one market and one model with independent increments.
class CosineRollback {
 public:
  explicit CosineRollback(const Problem& problem);

  /// A window so wide that the paths which leave it are worth less than `tolerance`.
  [[nodiscard]] Stretch window(const CosineLeg& leg, double tolerance) const;
  [[nodiscard]] double value(const CosineLeg& leg, Stretch window, int terms) const;
  /// The size of the shortest step's characteristic function at the series' last frequency.
  [[nodiscard]] double unresolved_share(const CosineLeg& leg, Stretch window, int terms) const;

 private:
  Underlying underlying_;
  LogReturn yearly_;
};

}  // namespace variate::fourier
