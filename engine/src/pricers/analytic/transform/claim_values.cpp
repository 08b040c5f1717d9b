#include "pricers/analytic/transform/claim_values.hpp"

#include <algorithm>

#include "pricers/analytic/transform/jump_mixture.hpp"
#include "pricers/analytic/transform/line_integral.hpp"

namespace variate::transform {
namespace {

/// The line gives way where contours would be quicker.
int most_line_nodes(const JumpMixture& mixture, std::size_t claims) {
  constexpr double nodes_per_contour = 600;
  constexpr int most_nodes = 1 << 18;
  if (mixture.size() == 0) return most_nodes;
  const double contours = static_cast<double>(mixture.size()) * claims;
  return static_cast<int>(std::min<double>(nodes_per_contour * (contours + 1), most_nodes));
}

}  // namespace

std::vector<Estimate> claim_values(const LogReturn& log_return, std::span<const Claim> claims,
                                   double tolerance, bool* refined) {
  constexpr double most_contours = 30000;
  const JumpMixture mixture(log_return);
  std::vector<Estimate> values =
      integrate_on_line(Distribution::of(log_return), claims, tolerance,
                        most_line_nodes(mixture, claims.size()), mixture.size() > 0);
  double spent = 0;
  for (std::size_t index = 0; index < claims.size(); ++index) {
    if (!(values[index].error <= tolerance)) {
      if (refined != nullptr) *refined = true;
      spent += mixture.size();
      if (spent > most_contours) return {};
      values[index] = better_of(mixture.value(claims[index], tolerance), values[index]);
    }
    values[index] = claims[index].confine(values[index]);
  }
  return values;
}

Estimate claim_value(const LogReturn& log_return, const Claim& claim, double tolerance) {
  return claim_values(log_return, {&claim, 1}, tolerance).front();
}

Slopes claim_slopes(const LogReturn& log_return, const Claim& claim) {
  const JumpMixture mixture(log_return);
  if (const auto slopes = slopes_on_line(log_return, claim, most_line_nodes(mixture, 1))) {
    return *slopes;
  }
  if (mixture.size() == 0) return {NAN};
  const std::array<Estimate, 4> slopes = mixture.slopes(claim);
  const auto is_sure = [&](Estimate slope) {
    return slope.error <= 1e-4 * (std::abs(slope.value) + claim.size());
  };
  return {slopes[0].value, slopes[1].value, slopes[2].value, slopes[3].value,
          !std::all_of(slopes.begin(), slopes.end(), is_sure)};
}

}  // namespace variate::transform
