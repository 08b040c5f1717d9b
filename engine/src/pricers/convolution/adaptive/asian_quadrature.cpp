#include <limits>
#include <memory>

#include "pricers/convolution/adaptive/direct.hpp"
#include "pricers/convolution/adaptive/spectral.hpp"
#include "pricers/convolution/convolution.hpp"

// `auto`'s value of an arithmetic Asian with independent returns. It finds E[min(B, strike)] for
// the nested sum B, by direct quadrature under Black-Scholes and by a Fourier series otherwise. The
// option follows by parity, so its error is absolute, and large beside a tiny price.

namespace variate::convolution {
namespace {

/// What the sum's mean and strike gather in rounding, one fixing at a time. Where one of them
/// dwarfs the other, it counts only if it is paid.
double rounding_of(const NestedSum& sum, const Problem& problem) {
  const Underlying underlying = problem.underlying();
  const double level = problem.product.floating_strike
                           ? std::abs(underlying.forward(problem.maturity()))
                           : problem.product.payoff.strike();
  const double strike = level * underlying.discount(0, problem.maturity());
  const double fixings = sum.deterministic_fixings + static_cast<double>(sum.periods.size());
  const double forward = strike + sum.scale * (sum.mean() - sum.strike);
  const double size = std::min(strike, std::abs(forward)) + sum.intrinsic_value();
  const double log_mean = sum.periods.empty() ? 0 : std::abs(sum.log_means.front());
  return std::numeric_limits<double>::epsilon() * (16 + fixings) * (2 + log_mean) * size;
}

/// How the finest of an average's sums was valued.
enum class Route { closed_form, quadrature, series };

Solution solve_nested_sum(const Problem& problem, int level, double target, Route& route) {
  const NestedSum sum = nested_sum_of(problem, level);
  const double rounding = rounding_of(sum, problem);
  using Capped = std::function<double(const NestedSum&, const Problem&)>;
  const auto solution_of = [&](Estimate value, const Capped& capped) {
    return Solution{{std::max(value.value, sum.intrinsic_value()), value.error + rounding},
                    [level, capped](const Problem& moved) {
                      const NestedSum near = nested_sum_of(moved, level);
                      if (!capped || near.has_no_time_value()) return near.intrinsic_value();
                      return near.value_from_capped(capped(near, moved));
                    }};
  };
  const auto value_of = [&](Estimate capped) {
    return Estimate{sum.value_from_capped(capped.value), sum.scale * capped.error};
  };
  route = Route::closed_form;
  if (sum.has_no_time_value()) return solution_of({}, nullptr);

  const double tolerance = std::max(0.9 * target, 0.1 * rounding) / sum.scale;
  if (problem.dynamics.is_black_scholes()) {
    // The work grows only as the logarithm of the accuracy, so the digits for Greeks are nearly
    // free.
    const double wanted = std::min(0.01 * tolerance, 1e-9 * problem.scale() / sum.scale);
    if (const auto planned = DirectQuadrature::plan(sum, wanted)) {
      route = Route::quadrature;
      const auto quadrature = std::make_shared<DirectQuadrature>(*planned);
      return solution_of(value_of(quadrature->capped_mean(sum)),
                         [quadrature](const NestedSum& near, const Problem& /*moved*/) {
                           return quadrature->capped_mean(near).value;
                         });
    }
  }
  route = Route::series;
  const double share = problem.product.observations.empty() ? 0.25 : 1;
  const SpectralValue series = capped_sum_spectrally(sum, unit_return(problem), tolerance,
                                                     WorkBudget::for_automatic().share(share));
  return solution_of(
      value_of(series.capped), [series](const NestedSum& near, const Problem& moved) {
        if (series.points == 0) return 0.5 * std::min(near.strike, near.mean());
        return capped_on_grid(near, unit_return(moved), series.range, series.points).value;
      });
}

Result price_asian(const Problem& problem, const Accuracy& accuracy) {
  const int most_fixings = problem.dynamics.is_black_scholes() ? 4096 : 1024;
  const double target = accuracy.target(nested_sum_of(problem).intrinsic_value());
  Route route{};
  const Solution solution =
      solve_average(problem, target, most_fixings, [&](int level, double tolerance) {
        return solve_nested_sum(problem, level, tolerance, route);
      });
  const bool is_proven = route != Route::series && !problem.product.observations.empty();
  const char* name = route == Route::series                     ? "Asian Fourier recursion"
                     : route == Route::closed_form && is_proven ? "closed form"
                                                                : "Asian quadrature";
  return result_of(problem, solution, name, is_proven ? Evidence::proof : Evidence::refinement);
}

}  // namespace

extern const Algorithm asian_quadrature{scopes, has_nested_sum, price_asian};

}  // namespace variate::convolution
