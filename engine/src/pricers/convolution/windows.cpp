#include "pricers/convolution/windows.hpp"

namespace variate::convolution {
namespace {

/// The log variance of a lognormal that matches 1 − share + share·e^D: ln(1 + share²·(e^v − 1)).
double variance_with_fixing(double variance, double share) {
  const double square = share * share;
  if (variance < 100) return std::log1p(square * std::expm1(variance));
  return softplus(variance + std::log(square));
}

}  // namespace

std::vector<Window> windows_of(const NestedSum& sum, const LogReturn& unit, bool has_jumps) {
  constexpr double deviations = 9;
  constexpr double chance_outside = 1e-8;
  const Cumulants cumulants = unit.cumulants();
  std::vector<Window> windows(sum.periods.size());
  double later_variance = 0;
  double later_clock = 0;
  for (std::size_t index = windows.size(); index-- > 0;) {
    const double clock = sum.periods[index].clock;
    const double variance = later_variance + clock * cumulants[1];
    const double reach = deviations * std::sqrt(variance);
    Range range{-0.5 * variance - reach, -0.5 * variance + reach};
    later_clock += clock;
    if (has_jumps) {
      const Range jumps = chernoff_range(unit, later_clock, chance_outside);
      range = {std::min(range.low, jumps.low), std::max(range.high, jumps.high)};
    }
    windows[index] = {range, clock * cumulants[0], later_variance, variance};
    later_variance = variance_with_fixing(variance, sum.random_share(index));
  }
  return windows;
}

}  // namespace variate::convolution
