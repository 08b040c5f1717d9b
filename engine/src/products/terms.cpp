#include "products/terms.hpp"

#include <algorithm>
#include <cmath>

#include "market/underlying.hpp"

namespace variate {

const Exercise& exercise_of(const Contract& contract) {
  static const Exercise european;
  return std::visit(
      [](const auto& terms) -> const Exercise& {
        if constexpr (requires { terms.exercise; }) {
          return terms.exercise;
        } else {
          return european;
        }
      },
      contract);
}

std::vector<double> early_exercise_dates(const Contract& contract) {
  std::vector<double> dates = exercise_of(contract).times;
  const double last = maturity_of(contract) - same_date;
  std::erase_if(dates, [last](double date) { return date >= last; });
  return dates;
}

bool has_early_exercise(const Contract& contract) {
  return exercise_of(contract).style == ExerciseStyle::american ||
         !early_exercise_dates(contract).empty();
}

Contract as_european(Contract contract) {
  std::visit(
      [](auto& terms) {
        if constexpr (requires { terms.exercise; }) terms.exercise = {};
      },
      contract);
  return contract;
}

std::vector<double> schedule(const Problem& problem) {
  const int count = std::visit(
      Overloaded{[](const Asian& asian) { return asian.fixings; },
                 [](const Barrier& barrier) { return barrier.observations.value_or(0); },
                 [](const Lookback& lookback) { return lookback.observations.value_or(0); },
                 [](const auto& /*other*/) { return 0; }},
      problem.contract);
  const double maturity = maturity_of(problem.contract);
  std::vector<double> dates(count, maturity);
  for (int date = 1; date < count; ++date) {
    dates[date - 1] = (maturity + problem.elapsed) * date / count - problem.elapsed;
  }
  return dates;
}

KnownFixings known_fixings(const Asian& asian, double spot) {
  const auto term = [&](double price) {
    return asian.average == Average::geometric ? std::log(price) : price;
  };
  KnownFixings known{0, asian.fixings};
  if (asian.include_spot) known = {term(spot), known.terms + 1};
  if (asian.past && asian.past->count > 0) {
    known.sum += asian.past->count * term(asian.past->average);
    known.terms += asian.past->count;
  }
  return known;
}

std::vector<double> weights_of(const Basket& basket, const Market& market) {
  return basket.weights.empty() ? std::vector<double>(market.assets.size(), 1.0) : basket.weights;
}

double scale_of(const Problem& problem) {
  const auto* digital = std::get_if<Digital>(&problem.contract);
  if (digital != nullptr && digital->pays == DigitalPayment::cash) return digital->cash;
  if (!std::holds_alternative<Basket>(problem.contract)) return problem.market.spot;
  double largest = 0;
  for (const Asset& asset : problem.market.assets) largest = std::max(largest, asset.spot);
  return largest;
}

}  // namespace variate
