#include "pricers/monte_carlo/simulator.hpp"

#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/exercise/payoff_shape.hpp"
#include "pricers/monte_carlo/importance.hpp"
#include "pricers/monte_carlo/recording.hpp"

namespace variate::monte_carlo {

SharedRule fit_exercise_rule(const Problem& problem, const MonteCarlo& method,
                             const TimeGrid& grid) {
  if (!may_be_exercised_early(problem)) return nullptr;
  return std::make_shared<const ExerciseRule>(problem, method, grid);
}

Simulator::Simulator(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid,
                     SharedRule rule)
    : problem_(problem),
      grid_(grid),
      paths_(SampleLayout(method).paths),
      rule_(std::move(rule)),
      target_(rule_ ? early_exercise_pricer(problem, grid, *rule_)
                    : european_pricer(problem, grid)),
      tilt_{method.importance ? best_shift(problem, method, grid, *target_) : 0},
      path_generator_(problem, method, grid, Stream::pricing, tilt_) {
  if (method.control == Control::none) return;
  const ControlVariate control = choose_control(problem, method.control);
  control_ = control_pricer(control, grid, *target_);
  if (control.on_twin) path_generator_.add_twin(control.problem);
}

const PathValues& Simulator::simulate(int block, Recorder* recorder) {
  Generator target_stream = path_generator_.bridge_stream(block);
  Generator control_stream = target_stream;
  std::optional<PathRecorder> path_recorder;
  if (recorder != nullptr && block == 0) path_recorder.emplace(problem_, grid_, paths_, *recorder);
  path_generator_.run(block, [&](int date) {
    target_->observe(date, path_generator_.paths(), target_stream);
    if (control_) control_->observe(date, path_generator_.twin_paths(), control_stream);
    if (path_recorder) path_recorder->observe(date, path_generator_.paths());
  });
  weight_values();
  if (recorder != nullptr) {
    record_samples(values_, paths_ - block * block_size, control_ != nullptr, *recorder);
  }
  return values_;
}

void Simulator::weight_values() {
  values_.target = target_->values();
  if (control_) values_.control = control_->values();
  const std::vector<Lanes>& assets = path_generator_.paths().log_growth;
  const double share = 1.0 / assets.size();
  const double shift = tilt_.shift;
  for (int lane = 0; lane < block_size; lane += 2) {
    simd::Pair growth{};
    for (const Lanes& log_growth : assets) growth += share * simd::exp(log_growth.pair(lane));
    if (shift != 0) {
      const simd::Pair likelihood =
          simd::exp(shift * (0.5 * shift - path_generator_.leading_normal().pair(lane)));
      values_.target.set(lane, likelihood * values_.target.pair(lane));
      values_.control.set(lane, likelihood * values_.control.pair(lane));
      growth *= likelihood;
    }
    values_.growth.set(lane, growth);
  }
}

}  // namespace variate::monte_carlo
