#include "products/product.hpp"

#include <cmath>

#include "market/underlying.hpp"
#include "request/text.hpp"

namespace variate {

EarlyExercise early_exercise_of(const Exercise& exercise, double maturity) {
  std::vector<double> dates = exercise.times;
  // The slack lets 0.1 * 3 stand for a maturity of 0.3.
  if (!dates.empty() && dates.back() > maturity + same_date) {
    const Path list{nullptr, "contract.exercise"};
    Path{&list, "", dates.size() - 1}.reject("must not be after the maturity, " +
                                             to_text(maturity));
  }
  std::erase_if(dates, [maturity](double date) { return date >= maturity - same_date; });
  return {exercise.style == ExerciseStyle::american, std::move(dates)};
}

std::vector<double> equally_spaced_dates(int count, double maturity) {
  std::vector<double> dates(count, maturity);
  for (int date = 1; date < count; ++date) dates[date - 1] = maturity * date / count;
  return dates;
}

Product without_early_exercise(Product product) {
  product.early_exercise = {};
  return product;
}

Product without_barriers(Product product) {
  product.barriers.clear();
  product.knock = Knock::out;
  if (!product.is_path_dependent()) product.observations.clear();
  return product;
}

KnownFixings known_fixings(const Product& product, double spot) {
  const RunningAverage& average = *product.average;
  const auto term = [&](double price) { return average.geometric ? std::log(price) : price; };
  KnownFixings known{0, static_cast<int>(product.observations.size())};
  if (average.includes_spot) known = {term(spot), known.terms + 1};
  if (average.past_count > 0) {
    known.sum += average.past_count * term(average.past_average);
    known.terms += average.past_count;
  }
  return known;
}

}  // namespace variate
