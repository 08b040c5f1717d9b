#include "pricers/convolution/adaptive/spectral.hpp"

#include <array>
#include <limits>
#include <numbers>
#include <utility>

#include "math/fft.hpp"
#include "math/fourier_series.hpp"
#include "math/peak_mass.hpp"
#include "pricers/convolution/adaptive/periodic_distribution.hpp"

// The distribution of an arithmetic average under a Lévy model, on a periodic grid. A period's
// return multiplies its Fourier series, and a fixing moves its masses. It converges slowly where
// the average's density has a spike near the strike.

namespace variate::convolution {
namespace {

/// A range that no period's D leaves, on either side, with more than this chance.
Range common_range(const NestedSum& sum, const LogReturn& unit, double chance) {
  double total = 0;
  double longest = 0;
  double largest_rest = 0;
  for (std::size_t index = 0; index < sum.periods.size(); ++index) {
    total += sum.periods[index].clock;
    longest = std::max(longest, sum.periods[index].clock);
    largest_rest = std::max(largest_rest, sum.log_means[index] - sum.periods[index].growth);
  }
  Range range = chernoff_range(unit, total, chance);
  // A sum is at least its first term, which says more when the variance is large.
  range.low = std::max(range.low, chernoff_range(unit, longest, chance).low - largest_rest);
  // Where jumps go one way, a peak can sit at the very end, and its oscillations need room.
  const double room = 0.1 * (range.high - range.low);
  return {range.low - room, range.high + room};
}

/// Jumps of nearly one size put the sum on a lattice, whose characteristic function decays and then
/// peaks again. This is near 1 if it may do so beyond a frequency, and near 0 if it cannot.
double lattice_share(const NestedSum& sum, const LogReturn& unit, double frequency) {
  const NormalJumpDistribution jumps = unit.normal_jumps();
  double clock = 0;
  for (const Period& period : sum.periods) clock += period.clock;
  const Complex p{0, frequency};
  const double ripple = clock * jumps.count * std::exp(jumps.exponent_of_one(p).re);
  return std::min(ripple, 1.0) * std::exp(sum.periods.front().clock * unit.envelope(p));
}

}  // namespace

Estimate capped_on_grid(const NestedSum& sum, const LogReturn& unit, Range range, int points) {
  PeriodicDistribution distribution(range, points);
  for (std::size_t index = sum.periods.size(); index-- > 0;) {
    distribution.add_return(unit, sum.periods[index].clock);
    if (index > 0)
      distribution.move_masses(distribution.places_after_fixing(sum.random_share(index)));
  }
  return capped_from_series(sum, unit, range, distribution.spectrum());
}

Estimate capped_from_series(const NestedSum& sum, const LogReturn& unit, Range range,
                            std::span<const Complex> spectrum) {
  const int points = 2 * (static_cast<int>(spectrum.size()) - 1);
  const double value = capped_mean(sum, range, spectrum);
  const double kink = std::log(sum.strike) - sum.log_means.front();
  if (kink <= range.low || kink >= range.high) return {value, 0};
  const double spacing = (range.high - range.low) / points;
  const double angle = 2 * std::numbers::pi * (kink - range.low) / (range.high - range.low);
  const double mass =
      peak_mass(points / 2, [&](int term) { return spectrum[term] * unit_phase(term * angle); });
  // The series smears an atom over about a spacing, which at the kink costs a seventh of that.
  double smeared = mass / 4;
  // The filter begins to cut at about two thirds of the last frequency.
  if (const double share = lattice_share(sum, unit, 2 / spacing); share > 0) {
    // All the mass on the nearest node may be in atoms.
    const double node_mass =
        (2 * sum_fourier_series(spectrum, std::array{-angle}).front().re - 1) / points;
    smeared += share * std::abs(node_mass);
  }
  return {value, sum.strike * spacing * smeared};
}

SpectralValue capped_sum_spectrally(const NestedSum& sum, const LogReturn& unit, double tolerance,
                                    WorkBudget budget) {
  // For each point and period of the finest grid, with all the coarser grids.
  constexpr double work_per_point = 95.2;
  const auto steps = static_cast<double>(sum.periods.size());
  const int most_points =
      budget.largest_size(1, 1 << 19, [&](int points) { return work_per_point * points * steps; });
  const double chance = std::clamp(0.005 * tolerance / (sum.strike * steps), 1e-100, 1e-6);
  const Range range = common_range(sum, unit, chance);
  const double largest = std::min(sum.strike, sum.mean() * std::exp(range.high));
  const double fixed_error = 2 * steps * chance * sum.strike +
                             (64 + 4 * steps) * std::numeric_limits<double>::epsilon() * largest;
  // The payoff bends over a unit of D. Grids too coarse for that agree with each other, and are
  // wrong.
  const double fewest_points = 4 * (range.high - range.low);
  const double highest = std::min(sum.strike, sum.mean());
  if (!(fewest_points <= 0.5 * most_points)) {
    return {{0.5 * highest, 0.5 * highest}};
  }
  auto points =
      static_cast<int>(power_of_two_above(std::max(static_cast<int>(fewest_points / 2), 128)));
  const double coarsest = capped_on_grid(sum, unit, range, points / 2).value;
  Estimate capped = capped_on_grid(sum, unit, range, points);
  double change = std::abs(capped.value - coarsest);
  do {
    points *= 2;
    const Estimate finer = capped_on_grid(sum, unit, range, points);
    // Near a peak of the density, convergence is slow and uneven, and one change may be small by
    // chance. So the one before it counts too.
    const double earlier_change = std::exchange(change, std::abs(finer.value - capped.value));
    capped = {finer.value, fixed_error + std::max({3 * change, 0.5 * earlier_change, finer.error})};
  } while (capped.error > std::max(tolerance, 2 * fixed_error) && 2 * points <= most_points);
  return {
      {std::clamp(capped.value, 0.0, highest), std::min(capped.error, highest)}, range, points / 2};
}

}  // namespace variate::convolution
