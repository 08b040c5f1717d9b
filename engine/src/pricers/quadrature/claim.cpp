#include "pricers/quadrature/claim.hpp"

#include <algorithm>
#include <utility>

#include "math/normal.hpp"

namespace variate::quadrature {
namespace {

/// A bound on the claim's value, less the part that grows linearly.
double size_of(const Claim& claim) {
  double cash = claim.payoff.strike() + claim.payoff.cash() + claim.deduction;
  for (const BarrierLevel& barrier : claim.barriers) cash += barrier.level + barrier.rebate;
  if (claim.successor) cash += claim.successor->strike() + claim.successor->cash();
  double size = 0;
  for (const Step& step : claim.steps) {
    cash += step.fall;
    size = std::max(size, step.asset_value() + step.discount * (cash + std::abs(step.map.shift)));
  }
  return size;
}

/// One side of a formula's distribution at maturity, z deviations out.
struct Tail {
  static constexpr int farthest = 36;

  const Payoff& payoff;
  const Step& maturity;
  /// Negative for the lower side.
  double deviation;

  /// The discounted payment times the normal density. A payment with no finite value counts as 0
  /// here: it is refused only if the rollback's range comes to include it.
  [[nodiscard]] double weight(double z) const {
    const double payment = (*payoff.expression())(maturity.price(z * deviation));
    return std::isfinite(payment) ? maturity.discount * std::abs(payment) * normal_density(z) : 0;
  }

  /// Those beyond five deviations, since the range always holds the nearer ones.
  [[nodiscard]] std::vector<double> breaks() const {
    const double near = maturity.price(5 * deviation);
    const double far = maturity.price(farthest * deviation);
    const double high = std::max(near, far);
    if (!(high > 0 && std::isfinite(high))) return {};
    std::vector<double> points = payoff.breaks(std::max(std::min(near, far), 1e-150 * high), high);
    for (double& point : points) point = maturity.x_of_price(point) / deviation;
    std::erase_if(points, [](double z) { return !(z > 0 && z < farthest); });
    return points;
  }
};

}  // namespace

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
  // A power S^p moves the weight out by p deviations, and a formula may pay only far out. So each
  // side runs on past the payoff's last break, and until its weight has fallen away.
  double beyond = 0;
  double extra = 0;
  const auto matters = [&](double z, double weight) {
    size = std::max(size, weight);
    const double cutoff = cutoff_for(tails * size, tolerance);
    if (weight <= size * normal_density(cutoff)) return false;
    extra = std::max(extra, z + 1 - cutoff);
    return true;
  };
  for (const int side : {-1, 1}) {
    const Tail tail{claim.payoff, last, side * deviation};
    double last_break = 0;
    for (const double z : tail.breaks()) {
      matters(z, std::max(tail.weight(z - 1e-9), tail.weight(z + 1e-9)));
      last_break = std::max(last_break, z);
    }
    double weight = 0;
    for (int z = 0; z <= Tail::farthest; ++z) {
      const double inner_weight = std::exchange(weight, tail.weight(z));
      if (!matters(z, weight) && weight <= inner_weight && z > last_break + 1 &&
          z > cutoff_for(tails * size, tolerance) + deviation) {
        break;
      }
    }
    beyond += weight;
  }
  const double cutoff = cutoff_for(tails * size, tolerance);
  return {cutoff, extra / deviation, tails * (size * normal_density(cutoff) + beyond)};
}

}  // namespace variate::quadrature
