#include "variate/calibrate.hpp"

#include <algorithm>

#include "request/text.hpp"
#include "request/validate.hpp"
#include "study/calibration/fit_warnings.hpp"
#include "study/calibration/quoted_market.hpp"
#include "study/calibration/search.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace calibration {
namespace {

/// With no weight at all, the quotes count alike.
double root_mean_square_miss(const std::vector<Quote>& quotes,
                             const std::vector<FittedQuote>& fitted) {
  const bool is_weighted =
      std::any_of(quotes.begin(), quotes.end(), [](const Quote& one) { return one.weight > 0; });
  double sum = 0;
  double total = 0;
  for (std::size_t place = 0; place < quotes.size(); ++place) {
    const double weight = is_weighted ? quotes[place].weight : 1;
    sum += weight * fitted[place].miss * fitted[place].miss;
    total += weight;
  }
  return std::sqrt(sum / total);
}

Calibration result_for(const CalibrationRequest& request, const QuotedMarket& market, Model model) {
  std::vector<FittedQuote> quotes = market.compare(model);
  const double error = root_mean_square_miss(request.quotes, quotes);
  if (!std::isfinite(error)) {
    throw InputError("model", "The model overflows on these quotes. Check its fixed fields.");
  }
  return {std::move(model), error, std::move(quotes)};
}

Calibration fit(const CalibrationRequest& request, const QuotedMarket& market,
                const SearchSpace& space) {
  const Surface surface = weighted_part(market.surface());
  if (surface.empty()) Path{nullptr, "quotes"}.reject("must have one with a weight above 0");
  WorkBudget budget = WorkBudget::for_named_method().share(0.25);
  Minimum best = find_best_fit(space, surface, budget);
  Calibration result = result_for(request, market, space.model_at(best.point));

  // The transform serves as a control for the slow true price, whose difference from it changes
  // little with the parameters.
  const int corrections = market.has_spot_dividends() ? 3 : 0;
  for (int round = 0; round < corrections; ++round) {
    const Surface corrected = weighted_part(market.corrected_surface(result.model, result.quotes));
    Minimum next = polish(space, corrected, best.point, budget);
    if (!(std::sqrt(next.sum_of_squares) < 0.999 * result.error - 1e-5)) break;
    best = std::move(next);
    result = result_for(request, market, space.model_at(best.point));
  }
  result.warnings = fit_warnings(space, best, surface);
  return result;
}

/// The first is enough, since the others were probably written the same way.
void warn_of_percentages(const std::vector<Quote>& quotes, std::vector<Warning>& warnings) {
  const Path list{nullptr, "quotes"};
  const std::size_t before = warnings.size();
  for (std::size_t place = 0; place < quotes.size() && warnings.size() == before; ++place) {
    const Path quote{&list, "", place};
    add_volatility_warning(quotes[place].volatility.value_or(0), {&quote, "volatility"}, warnings);
  }
}

}  // namespace
}  // namespace calibration

Calibration calibrate(const CalibrationRequest& request) {
  using namespace calibration;
  const SearchSpace space(request.model, request.fixed);
  const QuotedMarket market(request);
  Calibration result =
      space.size() == 0 ? result_for(request, market, request.model) : fit(request, market, space);
  // Only what was given can be in the wrong unit.
  add_unit_warnings({Vanilla{}, request.market, request.model}, result.warnings);
  warn_of_percentages(request.quotes, result.warnings);
  return result;
}

}  // namespace variate
