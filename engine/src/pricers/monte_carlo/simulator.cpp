#include "pricers/monte_carlo/simulator.hpp"

#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/exercise/dual/dual_pricer.hpp"
#include "pricers/monte_carlo/exercise/payoff_shape.hpp"
#include "pricers/monte_carlo/importance.hpp"
#include "pricers/monte_carlo/recording.hpp"

namespace variate::monte_carlo {
namespace {

PathPricerPointer target_pricer(const Problem& problem, const MonteCarlo& method,
                                const TimeGrid& grid, const ExerciseRule* rule) {
  if (rule != nullptr) return early_exercise_pricer(problem, grid, *rule);
  if (has_dual_bound(problem, method)) return std::make_unique<DualPricer>(problem, method, grid);
  return european_pricer(problem, grid);
}

}  // namespace

SharedRule fit_exercise_rule(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid,
                             Recorder* recorder) {
  if (!may_be_exercised_early(problem) || method.upper_bound) return nullptr;
  return std::make_shared<const ExerciseRule>(problem, method, grid, 0, recorder);
}

Simulator::Simulator(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid,
                     SharedRule rule)
    : problem_(problem),
      grid_(grid),
      paths_(SampleLayout(method).paths),
      rule_(std::move(rule)),
      target_(target_pricer(problem, method, grid, rule_.get())),
      dual_(dynamic_cast<DualPricer*>(target_.get())),
      tilt_{method.importance ? best_shift(problem, method, grid, *target_) : 0},
      path_generator_(problem, method, grid, Stream::pricing, tilt_) {
  for (const Control kind : controls_of(method)) {
    const ControlVariate control = choose_control(problem, kind);
    const Paths& paths =
        control.on_twin ? path_generator_.add_twin(control.problem) : path_generator_.paths();
    controls_.push_back({kind, control_pricer(control, grid, *target_), &paths});
  }
  values_.controls.resize(controls_.size());
}

const PathValues& Simulator::simulate(int block, Recorder* recorder) {
  Generator target_stream = path_generator_.bridge_stream(block);
  std::vector<Generator> control_streams(controls_.size(), target_stream);
  std::optional<PathRecorder> path_recorder;
  if (recorder != nullptr && block == 0) path_recorder.emplace(problem_, grid_, paths_, *recorder);
  if (dual_ != nullptr) dual_->measure_gap(NestingPlan::measures_gap(block));
  path_generator_.run(block, [&](int date) {
    target_->observe(date, path_generator_.paths(), target_stream);
    for (std::size_t index = 0; index < controls_.size(); ++index) {
      controls_[index].pricer->observe(date, *controls_[index].paths, control_streams[index]);
    }
    if (path_recorder) path_recorder->observe(date, path_generator_.paths());
  });
  collect_values(block);
  weight_values();
  if (recorder != nullptr) record_values(paths_ - block * block_size, *recorder);
  return values_;
}

void Simulator::record_values(int count, Recorder& recorder) const {
  record_samples("sampleTarget", values_.payoff ? *values_.payoff : values_.target, count,
                 recorder);
  if (controls_.size() == 1) record_samples("sampleControl", values_.controls[0], count, recorder);
  for (std::size_t index = 0; index < controls_.size(); ++index) {
    if (controls_[index].kind != Control::delta_hedge) continue;
    return record_samples("sampleHedge", values_.controls[index], count, recorder);
  }
}

void Simulator::collect_values(int block) {
  values_.target = target_->values();
  for (std::size_t index = 0; index < controls_.size(); ++index) {
    values_.controls[index] = controls_[index].pricer->values();
  }
  if (dual_ == nullptr) return;
  values_.payoff = values_.target;
  values_.target.add(-1, dual_->martingale());
  values_.gap = NestingPlan::measures_gap(block) ? std::optional(dual_->gaps()) : std::nullopt;
}

void Simulator::weight_values() {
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
      for (Lanes& control : values_.controls) control.set(lane, likelihood * control.pair(lane));
      growth *= likelihood;
    }
    values_.growth.set(lane, growth);
  }
}

}  // namespace variate::monte_carlo
