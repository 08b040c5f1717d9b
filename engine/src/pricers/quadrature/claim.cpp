#include "pricers/quadrature/claim.hpp"

#include <algorithm>

#include "math/normal.hpp"

namespace variate::quadrature {
namespace {

/// A bound on the claim's value, less the part that grows linearly.
double size_of(const Claim& claim) {
  double cash = claim.payoff.strike() + claim.payoff.cash() + claim.deduction;
  if (claim.barrier) cash += claim.barrier->level + claim.barrier->rebate;
  double size = 0;
  for (const Step& step : claim.steps) {
    cash += step.fall;
    size = std::max(size, step.asset_value() + step.discount * (cash + std::abs(step.map.shift)));
  }
  return size;
}

}  // namespace

bool Claim::grows_linearly() const {
  const bool pays_asset =
      payoff.shape() == Payoff::Shape::vanilla || payoff.shape() == Payoff::Shape::asset_digital;
  return pays_asset && payoff.sign() > 0 && !(barrier && barrier->is_up());
}

Truncation truncation_of(const Claim& claim, double tolerance) {
  // Each date cuts two tails from its range and two from its step.
  const double tails = 4 * static_cast<double>(claim.steps.size());
  double size = size_of(claim);
  const Step& last = claim.steps.back();
  const double deviation = std::sqrt(last.variance);
  if (claim.payoff.shape() != Payoff::Shape::formula || deviation == 0) {
    const double cutoff = cutoff_for(tails * size, tolerance);
    return {cutoff, 0, tails * size * normal_cdf(-cutoff)};
  }
  // A power S^p moves the weight out by p deviations, so each side runs on until it is spent.
  constexpr int farthest = 36;
  double beyond = 0;
  double extra = 0;
  for (const int side : {-1, 1}) {
    int z = 0;
    double weight = 0;
    for (; z <= farthest; ++z) {
      const double payment = claim.payoff(last.price(side * z * deviation));
      weight = last.discount * std::abs(payment) * normal_density(z);
      size = std::max(size, weight);
      const double cutoff = cutoff_for(tails * size, tolerance);
      if (weight > size * normal_density(cutoff)) {
        extra = std::max(extra, z + 1 - cutoff);
      } else if (z > cutoff + deviation) {
        break;
      }
    }
    beyond += weight;
  }
  const double cutoff = cutoff_for(tails * size, tolerance);
  return {cutoff, extra / deviation, tails * (size * normal_density(cutoff) + beyond)};
}

}  // namespace variate::quadrature
