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
  for (const Event& event : claim.events) {
    cash += event.drop;
    size =
        std::max(size, event.asset_value() + event.discount * (cash + std::abs(event.map.shift)));
  }
  return size;
}

}  // namespace

bool Claim::grows_linearly() const {
  const bool pays_asset =
      payoff.shape() == Payoff::Shape::vanilla || payoff.shape() == Payoff::Shape::asset_digital;
  return pays_asset && payoff.sign() > 0 && !(barrier && barrier->is_up());
}

Extent extent_of(const Claim& claim, double tolerance) {
  // Each date cuts two tails from its range and two from its step.
  const double tails = 4 * static_cast<double>(claim.events.size());
  double size = size_of(claim);
  const Event& last = claim.events.back();
  const double deviation = std::sqrt(last.variance);
  if (claim.payoff.shape() != Payoff::Shape::formula || deviation == 0) {
    const double reach = reach_for(tails * size, tolerance);
    return {reach, 0, tails * size * normal_cdf(-reach)};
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
      const double reach = reach_for(tails * size, tolerance);
      if (weight > size * normal_density(reach)) {
        extra = std::max(extra, z + 1 - reach);
      } else if (z > reach + deviation) {
        break;
      }
    }
    beyond += weight;
  }
  const double reach = reach_for(tails * size, tolerance);
  return {reach, extra / deviation, tails * (size * normal_density(reach) + beyond)};
}

}  // namespace variate::quadrature
