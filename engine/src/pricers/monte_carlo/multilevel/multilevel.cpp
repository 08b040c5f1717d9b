#include "pricers/monte_carlo/multilevel/multilevel.hpp"

#include <algorithm>
#include <cmath>

#include "math/normal.hpp"
#include "math/roots.hpp"
#include "pricers/monte_carlo/path_pricers/second_stage_value.hpp"
#include "pricers/monte_carlo/statistics/estimator.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

// A part is, for each level with a block in it, a length and then an accumulator's numbers. Its
// last number is its place in the run.

namespace variate::monte_carlo {
namespace {

/// Half the interval that holds 95% of a normal whose mean is `bias` away from the centre.
double half_interval(double deviation, double bias) {
  if (!(deviation > 1e-3 * bias)) return bias + 2 * deviation;
  const double offset = bias / deviation;
  const auto excess = [offset](double half) {
    return normal_cdf(half - offset) - normal_cdf(-half - offset) - 0.95;
  };
  return deviation *
         find_root(excess, {offset, excess(offset)}, {offset + 2, excess(offset + 2)}, 1e-9);
}

}  // namespace

MultilevelRun::MultilevelRun(const Problem& problem, const MonteCarlo& method)
    : problem_(problem), method_(method), layout_(method), plan_(problem, method) {}

int MultilevelRun::first_block(int level, int part) const {
  const std::int64_t blocks = plan_.paths[level] / block_size;
  return static_cast<int>((blocks * part + layout_.parts - 1) / layout_.parts);
}

std::vector<SimulationPart> MultilevelRun::simulate_parts(int first, int count,
                                                          Recorder* recorder) {
  for (int level = static_cast<int>(levels_.size()); level < plan_.levels(); ++level) {
    levels_.push_back(Level::make(problem_, method_, plan_.coarsest_steps, level));
  }
  std::vector<SimulationPart> parts(count);
  for (int index = 0; index < count; ++index) parts[index] = simulate_part(first + index, recorder);
  return parts;
}

SimulationPart MultilevelRun::simulate_part(int part, Recorder* recorder) {
  SimulationPart numbers;
  for (int level = 0; level < plan_.levels(); ++level) {
    Accumulator sums;
    for (int block = first_block(level, part); block < first_block(level, part + 1); ++block) {
      sums.merge(Accumulator::of(levels_[level]->simulate(block, recorder), block_size, layout_));
    }
    if (sums.paths.count() == 0) continue;
    const std::vector<double> own = sums.to_numbers();
    numbers.push_back(static_cast<double>(own.size()));
    numbers.insert(numbers.end(), own.begin(), own.end());
  }
  if (!std::all_of(numbers.begin(), numbers.end(), [](double x) { return std::isfinite(x); })) {
    throw InputError("method.kind", "The simulated payoffs overflow. Try another method.");
  }
  numbers.push_back(part);
  return numbers;
}

bool MultilevelRun::add_part(std::span<const double> numbers, int part,
                             std::vector<Accumulator>& totals) const {
  for (int level = 0; level < plan_.levels(); ++level) {
    const int paths = block_size * (first_block(level, part + 1) - first_block(level, part));
    if (paths == 0) continue;
    if (numbers.empty() || !(numbers[0] > 0 && numbers[0] < static_cast<double>(numbers.size())))
      return false;
    const auto length = static_cast<std::size_t>(numbers[0]);
    const auto sums =
        Accumulator::from_numbers(numbers.subspan(1, length), layout_, level > 0 ? 1 : 0);
    if (!sums || sums->paths.count() != paths || sums->groups.count() != paths) return false;
    totals[level].merge(*sums);
    numbers = numbers.subspan(1 + length);
  }
  return numbers.size() == 1 && numbers[0] == part;
}

Result MultilevelRun::join(const std::vector<SimulationPart>& parts, Recorder* recorder) const {
  std::vector<Accumulator> totals(plan_.levels());
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (add_part(parts[part], static_cast<int>(part), totals)) continue;
    const Path list{nullptr, "parts"};
    Path{&list, "", part}.reject("must be part " + to_text(part) +
                                 " of this request's run, unchanged");
  }
  if (recorder != nullptr) record(totals, *recorder);
  return estimate(totals);
}

Result MultilevelRun::estimate(const std::vector<Accumulator>& totals) const {
  double price = 0;
  double variance = 0;
  double third_cumulant = 0;
  std::vector<double> variances;
  for (const Accumulator& sums : totals) {
    const Moments moments = sums.paths.along();
    price += moments.target;
    variances.push_back(cautious_variance(variances, moments.second[0] / (moments.count - 1)));
    variance += variances.back() / moments.count;
    third_cumulant += moments.third[0] / std::pow(moments.count, 3);
  }
  const double deviation = std::sqrt(variance);
  // If each halving of the step halves the bias, what is left equals the last correction. The one
  // before guards against a last one that is small by chance.
  double bias = std::abs(totals.back().paths.mean(0));
  if (totals.size() > 2) bias = std::max(bias, 0.5 * std::abs(totals.end()[-2].paths.mean(0)));
  if (is_compound(problem_.product)) bias += SecondStageValue::bias(problem_);

  const TimeGrid grid = grid_of_level(problem_, plan_.coarsest_steps, 0);
  RunEstimate run{{.price = price,
                   .error = half_interval(deviation, bias),
                   .error_kind = ErrorKind::statistical,
                   .standard_error = deviation},
                  Estimator(problem_, method_, grid)(totals[0]).diagnostic};
  if (!run.diagnostic && std::abs(third_cumulant) > 0.3 * variance * deviation) {
    run.diagnostic = {"few-paths", "too few paths differ between the levels to show the variance",
                      ""};
  }
  if (run.diagnostic) run.diagnostic->advice = "Raise method.paths.";
  Result result = with_warnings(run);
  if (bias > 2 * deviation) {
    result.warnings.push_back({"step-bias", "method.steps",
                               "The finest level may leave a bias of about " + to_text(bias, 2) +
                                   ", which is most of the error bar and only an estimate. Raise "
                                   "method.steps to reduce it."});
  }
  return result;
}

void MultilevelRun::record(const std::vector<Accumulator>& totals, Recorder& recorder) const {
  const int coarsest = count_steps(grid_of_level(problem_, plan_.coarsest_steps, 0));
  for (int level = 0; level < plan_.levels(); ++level) {
    const JointMoments& moments = totals[level].paths;
    const std::size_t payoff = level > 0 ? 1 : 0;
    recorder.series["levelSteps"].push_back(std::ldexp(coarsest, level));
    recorder.series["levelPaths"].push_back(moments.count());
    recorder.series["levelMean"].push_back(moments.mean(0));
    recorder.series["levelVariance"].push_back(moments.products(0, 0) / (moments.count() - 1));
    recorder.series["levelPayoffVariance"].push_back(moments.products(payoff, payoff) /
                                                     (moments.count() - 1));
    recorder.series["levelCost"].push_back(plan_.costs[level] / plan_.costs[0]);
  }
}

}  // namespace variate::monte_carlo
