#include "pricers/monte_carlo/statistics/repeats.hpp"

#include <algorithm>
#include <cmath>

#include "math/quantiles.hpp"

namespace variate::monte_carlo {

RepeatRecorder::RepeatRecorder(const SampleLayout& layout, const Estimator& estimator,
                               Recorder& recorder)
    : estimator_(estimator), recorder_(recorder) {
  constexpr int fewest_repeats = 20;
  constexpr int fewest_samples = 16;
  const int paths =
      std::max(block_size * std::max(layout.blocks / left_, 1), fewest_samples * layout.group);
  if (layout.batched || layout.paths < fewest_repeats * paths) return;
  paths_ = paths;
  recorder.numbers["repeatPaths"] = paths;
}

void RepeatRecorder::add(const Accumulator& block) {
  if (paths_ == 0 || left_ == 0) return;
  sums_.merge(block);
  if (sums_.paths.count() < paths_) return;
  const Result result = estimator_(sums_).result;
  recorder_.series["repeatPrice"].push_back(result.price);
  recorder_.series["repeatError"].push_back(*result.error);
  if (result.plain) {
    const ControlFit plain = with_fixed_coefficients(sums_.groups, {});
    recorder_.series["repeatPlain"].push_back(*result.plain);
    recorder_.series["repeatPlainError"].push_back(student_95(plain.degrees_of_freedom) *
                                                   std::sqrt(plain.variance));
  }
  sums_ = {};
  --left_;
}

}  // namespace variate::monte_carlo
