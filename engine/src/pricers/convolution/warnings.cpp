#include "pricers/convolution/warnings.hpp"

#include <numbers>
#include <optional>

#include "math/fft.hpp"
#include "request/text.hpp"

namespace variate::convolution {
namespace {

constexpr int most_points = 1 << 20;

std::string advise(double points) {
  if (!(points <= most_points)) return "No grid is fine enough here: use auto.";
  return "Raise method.points to about " +
         std::to_string(power_of_two_above(static_cast<std::size_t>(points))) + ", or use auto.";
}

/// The sum's upper tail is heavier than its proxy's, and outgrows the window from σ√T = 2.
std::optional<Warning> check_window(const Setup& setup) {
  double variance = 0;
  for (const Period& period : setup.sum.periods) variance += period.clock;
  if (setup.has_jumps || variance < 4 - 1e-9 || setup.sum.periods.size() == 1) return {};
  return Warning{"window-leak", "model.volatility",
                 "The volatility times the root of the maturity is " +
                     to_text(std::sqrt(variance), 3) +
                     ". From 2 up, probability leaks from the window, which more points do not "
                     "cure, and the control may not help. Use auto."};
}

/// One period's return is resolved if its transform has decayed by the grid's last frequency.
std::optional<Warning> check_sharpness(const Setup& setup, int points) {
  if (!setup.has_jumps) return {};
  const Range range = setup.windows.back().range;
  const auto is_resolved = [&](double size) {
    const double nyquist = std::numbers::pi * size / (range.high - range.low);
    return setup.sum.periods.back().clock * setup.unit.log_characteristic(nyquist).re < -2;
  };
  if (is_resolved(points)) return {};
  double needed = points;
  while (needed <= most_points && !is_resolved(needed)) needed *= 2;
  return Warning{"sharp-density", "method.points",
                 "The density of one period's return is too sharp for this grid, so the price "
                 "converges slowly and unevenly. " +
                     advise(needed)};
}

/// From a run on half the points, and from the probability that the grid has lost.
double estimate_error(const Setup& setup, const Convolution& method, GridValue computed,
                      double spot, double allowed) {
  const double coarser =
      convolve(setup, {method.points / 2, method.control, method.interpolation}).price;
  // Halving the spacing of a grid that is nearly fine enough cuts its error at least fourfold.
  const double change = std::abs(coarser - computed.price) / (setup.has_jumps ? 1 : 3);
  const double lost = std::abs(computed.mass - 1) * std::max(std::abs(computed.price), 0.1 * spot);
  const double error = std::max(change, lost);
  // Two coarse grids can agree by chance, so a small grid or a close call is checked on a finer
  // one.
  constexpr int small_grid = 128;
  if (error > allowed || (error < allowed / 4 && method.points > small_grid)) return error;
  const Convolution finer{std::max(2 * method.points, 2 * small_grid), Control::none,
                          Interpolation::cubic};
  return std::max(error, 1.1 * std::abs(convolve(setup, finer).price - computed.price));
}

std::optional<Warning> check_grid(const Setup& setup, const Convolution& method, GridValue computed,
                                  double spot) {
  const double allowed = 5e-3 * std::min(std::abs(computed.price), spot) + 1e-4 * spot;
  const double error = estimate_error(setup, method, computed, spot, allowed);
  if (error <= allowed) return {};
  return Warning{"coarse", "method.points",
                 "The grid is too coarse: the price may be off by " + to_text(error, 2) +
                     " or more. " +
                     advise(2 * method.points * std::sqrt(std::min(error / allowed, 1e3)))};
}

/// An error too small for the other warnings can still swamp a price that is nearly 0.
std::optional<Warning> check_sign(double price, double spot) {
  if (price >= -1e-12 * spot) return {};
  return Warning{"arbitrage", "method.points",
                 "The price is negative, because the grid's error is larger than the option's "
                 "value. Raise method.points, or use auto."};
}

}  // namespace

std::vector<Warning> warnings_of(const Setup& setup, const Convolution& method, GridValue computed,
                                 double spot) {
  std::vector<Warning> warnings;
  for (const std::optional<Warning>& warning :
       {check_window(setup), check_sharpness(setup, method.points),
        check_grid(setup, method, computed, spot), check_sign(computed.price, spot)}) {
    if (warning) warnings.push_back(*warning);
  }
  return warnings;
}

}  // namespace variate::convolution
