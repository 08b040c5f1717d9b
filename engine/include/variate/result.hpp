#pragma once

#include <optional>
#include <string>
#include <vector>

#include "variate/method.hpp"

namespace variate {

struct Warning {
  /// Stable and lower case, such as "unstable".
  std::string code{};
  std::string field{};
  std::string message{};
};

/// price = plain + coefficient·(exact − numerical).
struct ControlReport {
  double exact = 0;
  double numerical = 0;
  double coefficient = 1;
  std::optional<double> correlation{};
  /// Monte Carlo: the variance without the control over the variance with it.
  std::optional<double> variance_ratio{};
};

/// One of several controls.
struct ListedControl {
  Control kind = Control::none;
  double exact = 0;
  double numerical = 0;
  double coefficient = 0;
  /// Its part in the logarithm of their variance ratio. The shares add up to 1.
  double share = 0;
};

struct Interval {
  double lower = 0;
  double upper = 0;
};

/// The Merton process that stands in for the model in an FFT control. Rates are per year.
struct Proxy {
  double drift = 0;
  double volatility = 0;
  double jump_rate = 0;
  double jump_mean = 0;
  double jump_std_dev = 0;
};

/// Theta is per year as the calendar advances. Vega and rho are per unit (1.00 = 100%).
struct Greeks {
  std::optional<double> delta{};
  std::optional<double> gamma{};
  std::optional<double> theta{};
  std::optional<double> vega{};
  std::optional<double> rho{};
};

struct AssetGreeks {
  double delta = 0;
  double gamma = 0;
  double vega = 0;
};

enum class ErrorKind { bound, statistical };

struct Result {
  double price = 0;
  /// With a control: the same run's answer without it.
  std::optional<double> plain{};
  std::optional<ControlReport> control{};
  std::optional<Proxy> proxy{};
  /// A bound that the true error stays under, or half a 95% interval: see `error_kind`.
  std::optional<double> error{};
  ErrorKind error_kind = ErrorKind::bound;
  std::optional<double> standard_error{};
  /// What the automatic method chose. Empty for a named method.
  std::string algorithm{};
  std::optional<Greeks> greeks{};
  std::vector<AssetGreeks> asset_greeks{};
  std::vector<Warning> warnings{};
  /// Beside a bound: true if it is a proof, and false if it is read from refinement.
  bool proven = false;
  /// With a control: the same run's Greeks without it.
  std::optional<Greeks> plain_greeks{};
  /// With a list of controls, in place of `control`. The variance ratio is their joint one.
  std::vector<ListedControl> controls{};
  std::optional<double> variance_ratio{};
  /// A 95% interval that allows for the bias of simulated early exercise.
  std::optional<Interval> interval{};
  /// The standard errors of simulated Greeks.
  std::optional<Greeks> greek_errors{};
};

}  // namespace variate
