#include "pricers/analytic/transform/jump_mixture.hpp"

#include <algorithm>

#include "pricers/analytic/rounding.hpp"
#include "pricers/analytic/transform/contour.hpp"

namespace variate::transform {
namespace {

/// Every count that matters to cash or to the asset, whose own measure has a different mean count.
/// The Poisson tails left out hold under 1e-17.
std::vector<double> likely_counts(const NormalJumpDistribution& jumps) {
  constexpr double largest_mean = 3e5;
  if (jumps.count == 0) return {0};
  const double tilted = jumps.count * std::exp(jumps.exponent_of_one(1).re);
  if (tilted > largest_mean) return {};
  std::vector<double> counts;
  int next = 0;
  for (const double mean : {std::min(jumps.count, tilted), std::max(jumps.count, tilted)}) {
    const double half_width = 9 * std::sqrt(mean);
    next = std::max(next, static_cast<int>(mean - half_width));
    for (; next <= mean + half_width + 16; ++next) counts.push_back(next);
  }
  return counts;
}

/// No part of the distribution can be worth more than this to the claim.
double worth_of(const Distribution& part, const Claim& claim) {
  return std::abs(claim.asset) * std::exp(part.exponent(1).re) +
         std::abs(claim.cash) * std::exp(part.exponent(0).re);
}

}  // namespace

JumpMixture::JumpMixture(const LogReturn& log_return)
    : diffusion_(log_return.without_normal_jumps()),
      jumps_(log_return.normal_jumps()),
      correction_(-jumps_.exponent(1).re),
      counts_(likely_counts(jumps_)) {}

NormalPart JumpMixture::jumps_given(double count) const {
  const double log_power = count == 0 ? 0 : count * std::log(jumps_.count);
  return {log_power - jumps_.count - std::lgamma(count + 1), correction_ + count * jumps_.mean,
          count * jumps_.variance};
}

template <class Visit>
void JumpMixture::for_each_part(const Visit& visit) const {
  const Distribution diffusion = Distribution::of(diffusion_);
  for (const double count : counts_) {
    const NormalPart jumps = jumps_given(count);
    const double drift = diffusion.drift + std::abs(correction_) + std::abs(count * jumps_.mean);
    visit(Distribution{[&](Complex p) { return diffusion_.exponent(p) + jumps.exponent(p); },
                       nullptr, diffusion.limits, drift},
          count);
  }
}

Estimate JumpMixture::value(const Claim& claim, double tolerance) const {
  if (counts_.empty()) return {0, HUGE_VAL};
  const double share = tolerance / (2 * counts_.size());
  Estimate total;
  for_each_part([&](const Distribution& part, double count) {
    const double worth = worth_of(part, claim);
    const Estimate value = worth < share ? Estimate{0, worth} : Contour(part, claim).value(share);
    // The Poisson weight's logarithm is a small difference of large terms.
    total = total + rounded(value.value, count + jumps_.count) + Estimate{0, value.error};
  });
  return total;
}

std::array<Estimate, 4> JumpMixture::slopes(const Claim& claim) const {
  std::array<Estimate, 4> totals{};
  for_each_part([&](const Distribution& part, double count) {
    if (worth_of(part, claim) < 1e-14 * claim.size()) return;
    const NormalPart jumps = jumps_given(count);
    const std::array<Estimate, 4> slopes = Contour(part, claim).values_with([&](Complex p) {
      const ExponentSlopes own = diffusion_.with_slopes(p);
      const Complex of_jumps = (count - jumps_.count + correction_ * p) / diffusion_.slope_time();
      return std::pair{own.exponent + jumps.exponent(p),
                       std::array{p, p * (p - 1), own.time + of_jumps, own.volatility}};
    });
    for (std::size_t index = 0; index < totals.size(); ++index)
      totals[index] = totals[index] + slopes[index];
  });
  return totals;
}

}  // namespace variate::transform
