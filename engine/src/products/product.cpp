#include "products/product.hpp"

#include <cmath>

#include "market/underlying.hpp"
#include "request/text.hpp"

namespace variate {

namespace {

void check_last_time(const std::vector<double>& times, double maturity, const char* field) {
  // The slack lets 0.1 * 3 stand for a maturity of 0.3.
  if (times.empty() || times.back() <= maturity + same_date) return;
  const auto late = std::upper_bound(times.begin(), times.end(), maturity + same_date);
  const Path list{nullptr, field};
  Path{&list, "", static_cast<std::size_t>(late - times.begin())}.reject(
      "must not be after the maturity, " + to_text(maturity));
}

}  // namespace

EarlyExercise early_exercise_of(const Exercise& exercise, double maturity) {
  check_last_time(exercise.times, maturity, "contract.exercise");
  std::vector<double> dates = exercise.times;
  std::erase_if(dates, [maturity](double date) { return date >= maturity - same_date; });
  return {exercise.style == ExerciseStyle::american, std::move(dates)};
}

std::vector<double> equally_spaced_dates(int count, double maturity) {
  std::vector<double> dates(count, maturity);
  for (int date = 1; date < count; ++date) dates[date - 1] = maturity * date / count;
  return dates;
}

std::vector<double> observation_dates(int count, const std::vector<double>& times, double maturity,
                                      const char* field) {
  if (times.empty()) return equally_spaced_dates(count, maturity);
  check_last_time(times, maturity, field);
  std::vector<double> even = equally_spaced_dates(static_cast<int>(times.size()), maturity);
  const auto same = [](double a, double b) { return std::abs(a - b) <= same_date; };
  if (std::equal(times.begin(), times.end(), even.begin(), same)) return even;
  std::vector<double> dates = times;
  for (double& date : dates) {
    if (same(date, maturity)) date = maturity;
  }
  return dates;
}

std::vector<BarrierLevel> corridor(std::optional<double> lower, std::optional<double> upper,
                                   double rebate) {
  if (lower && upper && *upper <= *lower) {
    Path{nullptr, "contract.upper"}.reject("must be above contract.lower, " + to_text(*lower));
  }
  std::vector<BarrierLevel> barriers;
  if (lower) barriers.push_back({Direction::down, *lower, rebate, "contract.lower"});
  if (upper) barriers.push_back({Direction::up, *upper, rebate, "contract.upper"});
  return barriers;
}

Product without_early_exercise(Product product) {
  product.early_exercise = {};
  return product;
}

Product without_barriers(Product product) {
  product.barriers.clear();
  product.knock = Knock::out;
  product.observes_today = true;
  if (!product.is_path_dependent()) product.observations.clear();
  return product;
}

Product second_stage(const Product& product) {
  return {.maturity = product.maturity, .payoff = product.payoff};
}

Product alternative_second_stage(const Product& product) {
  return {.maturity = product.maturity, .payoff = product.first_stage->payoff};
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
