#include "study/calibration/fit_warnings.hpp"

#include <algorithm>
#include <cmath>

#include "request/text.hpp"

namespace variate::calibration {
namespace {

/// A coordinate's standard error: how far it can move, with the others following, before the
/// volatilities move by `noise`.
double standard_error(const Minimum& fit, std::size_t coordinate, double noise,
                      const std::vector<bool>& held) {
  Point unit(fit.point.size());
  unit[coordinate] = 1;
  return noise *
         std::sqrt(solve_damped(fit.curvature, 1e-4 * noise * noise, unit, held)[coordinate]);
}

}  // namespace

std::vector<Warning> fit_warnings(const SearchSpace& space, const Minimum& fit,
                                  const Surface& surface) {
  // In a coordinate, so about a factor of 1.6 in a value that is not near 0.
  constexpr double widest_error = 0.5;
  // Even an exact fit is judged as if its volatilities were quoted only this finely. One smile pins
  // Heston's five parameters only in digits that no market gives, so it is judged harder.
  const double least_noise = surface.size() == 1 ? 5e-4 : 5e-5;
  // A model's misses are not independent, so past this many, more quotes tell no more.
  constexpr double most_freedom = 100;
  constexpr double negligible_miss = 1e-6;

  const std::size_t size = space.size();
  const std::size_t options = count_options(surface);
  std::vector<Warning> warnings;
  if (!fit.converged && fit.sum_of_squares > negligible_miss * negligible_miss) {
    warnings.push_back({"not-converged", "model",
                        "The search stopped before it settled, so a closer fit may exist. Start "
                        "again from this model, or fix a parameter."});
  }
  if (options < size) {
    warnings.push_back({"few-quotes", "quotes",
                        "There are " + std::to_string(size) + " parameters to fit and only " +
                            std::to_string(options) + " different " +
                            (options == 1 ? "option" : "options") +
                            ", so many models fit equally well."});
  }
  std::vector<bool> on_limit(size);
  for (std::size_t i = 0; i < size; ++i) {
    on_limit[i] =
        std::min(fit.point[i] - space.lowest()[i], space.highest()[i] - fit.point[i]) < 1e-4;
  }
  const double freedom = static_cast<double>(options) - static_cast<double>(size);
  const double noise =
      std::max(std::sqrt(fit.sum_of_squares / std::clamp(freedom, 1.0, most_freedom)), least_noise);
  for (std::size_t i = 0; i < size; ++i) {
    const std::string field = "model." + std::string(space.name(i));
    if (on_limit[i]) {
      const bool is_lowest = fit.point[i] - space.lowest()[i] < 1e-4;
      warnings.push_back({"on-limit", field,
                          field + " ended at " + to_text(space.value_at(fit.point, i), 4) +
                              ", the " + (is_lowest ? "lowest" : "highest") +
                              " value that the fit allows. The model may not suit these quotes."});
    } else if (!(standard_error(fit, i, noise, on_limit) < widest_error)) {
      warnings.push_back({"undetermined", field,
                          "The quotes do not determine " + field +
                              ": quite different values fit them about as well. Fix it, or add "
                              "maturities and strikes."});
    }
  }
  return warnings;
}

}  // namespace variate::calibration
