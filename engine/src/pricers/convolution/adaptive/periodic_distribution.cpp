#include "pricers/convolution/adaptive/periodic_distribution.hpp"

#include <array>

namespace variate::convolution {
namespace {

using simd::Pair;

constexpr int stencil = 12;

/// The reciprocals of the denominators of Lagrange's polynomials on the nodes 0 to stencil − 1.
constexpr std::array<double, stencil> lagrange_factors = [] {
  std::array<double, stencil> factors{};
  for (int node = 0; node < stencil; ++node) {
    double product = 1;
    for (int other = 0; other < stencil; ++other) product *= other == node ? 1 : node - other;
    factors[node] = 1 / product;
  }
  return factors;
}();

}  // namespace

PeriodicDistribution::PeriodicDistribution(Range range, int points)
    : range_(range),
      spacing_((range.high - range.low) / points),
      plan_(points),
      masses_(points),
      moved_(points + 2 * stencil),
      spectrum_(points / 2 + 1),
      transform_(spectrum_.size()) {
  for (int point = 0; point < points; ++point) {
    excesses_.push_back(std::expm1(std::min(range.low + point * spacing_, 700.0)));
  }
  for (int term = 0; term < std::ssize(spectrum_); ++term) {
    spectrum_[term] = unit_phase(frequency(term) * range.low);
  }
}

const std::vector<Complex>& PeriodicDistribution::transform_of(const LogReturn& unit,
                                                               double clock) {
  if (clock == transformed_clock_) return transform_;
  transformed_clock_ = clock;
  const auto nyquist = static_cast<double>(spectrum_.size() - 1);
  for (int term = 0; term < std::ssize(spectrum_); ++term) {
    const Complex exponent =
        clock * unit.log_characteristic(-frequency(term)) + filter_exponent(term / nyquist);
    transform_[term] = exponent.re > -100 ? exp(exponent) : 0;
  }
  return transform_;
}

void PeriodicDistribution::add_return(const LogReturn& unit, double clock) {
  const std::vector<Complex>& transform = transform_of(unit, clock);
  for (std::size_t term = 0; term < spectrum_.size(); ++term) spectrum_[term] *= transform[term];
}

std::vector<double> PeriodicDistribution::places_after_fixing(double share) const {
  std::vector<double> places(excesses_.size());
  for (std::size_t point = 0; point < places.size(); ++point) {
    places[point] = std::max(std::log1p(share * excesses_[point]) - range_.low, 0.0) / spacing_;
  }
  return places;
}

void PeriodicDistribution::move_masses(const std::vector<double>& places) {
  plan_.inverse(spectrum_, masses_);
  std::fill(moved_.begin(), moved_.end(), 0.0);
  const std::size_t points = masses_.size();
  // Masses half a grid apart are taken together, so that their writes do not wait on each other.
  for (std::size_t low = 0, high = points / 2; high < points; ++low, ++high) {
    share_out(Pair{masses_[low], masses_[high]}, Pair{places[low], places[high]});
  }
  for (std::size_t node = 0; node < stencil; ++node) {
    moved_[stencil + node] += moved_[stencil + points + node];
    moved_[points + node] += moved_[node];
  }
  plan_.forward({&moved_[stencil], points}, spectrum_);
}

void PeriodicDistribution::share_out(Pair masses, Pair places) {
  constexpr int before = stencil / 2 - 1;
  const int first = static_cast<int>(places[0]);
  const int second = static_cast<int>(places[1]);
  const Pair t = places - Pair{static_cast<double>(first), static_cast<double>(second)} + before;
  std::array<Pair, stencil> products{masses};
  for (int node = 1; node < stencil; ++node) {
    products[node] = products[node - 1] * (t - static_cast<double>(node - 1));
  }
  Pair rest = simd::splat(1);
  for (int node = stencil - 1; node >= 0; --node) {
    const Pair part = products[node] * rest * lagrange_factors[node];
    moved_[stencil - before + first + node] += part[0];
    moved_[stencil - before + second + node] += part[1];
    rest *= t - static_cast<double>(node);
  }
}

}  // namespace variate::convolution
