#include "pricers/monte_carlo/simulator.hpp"

#include "pricers/analytic/early_exercise.hpp"
#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/importance.hpp"
#include "pricers/monte_carlo/recording.hpp"

namespace variate::monte_carlo {

SharedRule fit_rule(const Problem& problem, const MonteCarlo& method, const Timeline& timeline) {
  if (is_held_to_maturity(problem)) return nullptr;
  return std::make_shared<const ExerciseRule>(problem, method, timeline);
}

Simulator::Simulator(const Problem& problem, const MonteCarlo& method, const Timeline& timeline,
                     SharedRule rule)
    : problem_(problem),
      timeline_(timeline),
      paths_(Layout(method).paths),
      rule_(std::move(rule)),
      target_(rule_ ? exercisable_claim(problem, timeline, *rule_) : held_claim(problem, timeline)),
      tilt_{method.importance ? best_shift(problem, method, timeline, *target_) : 0},
      walk_(problem, method, timeline, Stream::pricing, tilt_) {
  if (method.control == Control::none) return;
  const ControlVariate control = choose_control(problem, method.control);
  control_ = control_claim(control, timeline, *target_);
  if (control.on_twin) walk_.add_twin(control.problem);
}

const Outcomes& Simulator::simulate(int block, Recorder* recorder) {
  Generator target_stream = walk_.claim_stream(block);
  Generator control_stream = target_stream;
  std::optional<PathSketch> sketch;
  if (recorder != nullptr && block == 0) sketch.emplace(problem_, timeline_, paths_, *recorder);
  walk_.run(block, [&](int date) {
    target_->observe(date, walk_.paths(), target_stream);
    if (control_) control_->observe(date, walk_.twin_paths(), control_stream);
    if (sketch) sketch->observe(date, walk_.paths());
  });
  weigh_outcomes();
  if (recorder != nullptr) {
    record_samples(outcomes_, paths_ - block * block_size, control_ != nullptr, *recorder);
  }
  return outcomes_;
}

void Simulator::weigh_outcomes() {
  outcomes_.target = target_->values();
  if (control_) outcomes_.control = control_->values();
  const std::vector<Lanes>& assets = walk_.paths().log_growth;
  const double share = 1.0 / assets.size();
  const double shift = tilt_.shift;
  for (int lane = 0; lane < block_size; lane += 2) {
    simd::Pair growth{};
    for (const Lanes& log_growth : assets) growth += share * simd::exp(log_growth.pair(lane));
    if (shift != 0) {
      const simd::Pair likelihood = simd::exp(shift * (0.5 * shift - walk_.lead().pair(lane)));
      outcomes_.target.set(lane, likelihood * outcomes_.target.pair(lane));
      outcomes_.control.set(lane, likelihood * outcomes_.control.pair(lane));
      growth *= likelihood;
    }
    outcomes_.growth.set(lane, growth);
  }
}

}  // namespace variate::monte_carlo
