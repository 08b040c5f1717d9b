#include "pricers/analytic/fourier_value.hpp"

#include <algorithm>
#include <array>

#include "pricers/analytic/transform/jump_mixture.hpp"
#include "pricers/analytic/transform/line_integral.hpp"

namespace variate {

bool has_fourier_value(const Problem& problem) {
  return fourier_value_scope.covers(features_of(problem));
}

std::vector<Estimate> fourier_values(const Problem& problem, std::span<const double> strikes,
                                     double tolerance, bool* refined) {
  constexpr double nodes_per_contour = 600;
  constexpr double most_nodes = 1 << 18;
  constexpr double most_contours = 30000;
  const double maturity = problem.maturity();
  const std::vector<transform::Claim> claims =
      transform::claims_on(problem.product.payoff, strikes, {problem.market, maturity});
  const LogReturn log_return(problem.dynamics, maturity);
  const transform::JumpMixture mixture(log_return, maturity);

  // The line gives way where contours would be quicker.
  const bool has_contours = mixture.size() > 0;
  const double contours = static_cast<double>(mixture.size()) * claims.size();
  const double nodes = has_contours ? nodes_per_contour * (contours + 1) : most_nodes;
  std::vector<Estimate> values =
      transform::integrate_on_line(transform::Distribution::of(log_return), claims, tolerance,
                                   static_cast<int>(std::min(nodes, most_nodes)), has_contours);
  double spent = 0;
  for (std::size_t index = 0; index < claims.size(); ++index) {
    if (!(values[index].error <= tolerance)) {
      if (refined != nullptr) *refined = true;
      spent += mixture.size();
      if (spent > most_contours) return {};
      values[index] = transform::better_of(mixture.value(claims[index], tolerance), values[index]);
    }
    values[index] = claims[index].confine(values[index]);
  }
  return values;
}

Estimate fourier_value(const Problem& problem, double tolerance) {
  return fourier_values(problem, std::array{problem.product.payoff.strike()}, tolerance).front();
}

Estimate fourier_value(const Problem& problem) {
  return fourier_value(problem, 1e-12 * problem.scale());
}

Greeks fourier_greeks(const Problem& problem, double value, std::vector<Warning>* warnings) {
  const double maturity = problem.maturity();
  const transform::JumpMixture mixture(LogReturn(problem.dynamics, maturity), maturity);
  if (mixture.size() == 0) return {};
  const Underlying underlying(problem.market, maturity);
  const Payoff& payoff = problem.product.payoff;
  const transform::Claim claim =
      transform::claims_on(payoff, std::array{payoff.strike()}, underlying).front();
  const std::array<Estimate, 4> slopes = mixture.slopes(claim);
  const auto is_sure = [&](Estimate slope) {
    return slope.error <= 1e-4 * (std::abs(slope.value) + claim.size());
  };
  if (warnings != nullptr && !std::all_of(slopes.begin(), slopes.end(), is_sure)) {
    warnings->push_back({"rough-greeks", "greeks",
                         "The strike is at or beside a spike in the price's distribution, so the "
                         "Greeks are rough."});
  }
  return transform::greeks_from(
      problem, underlying, value,
      {slopes[0].value, slopes[1].value, slopes[2].value, slopes[3].value});
}

}  // namespace variate
