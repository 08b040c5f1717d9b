#include "pricers/monte_carlo/processes/walk.hpp"

#include <cmath>

namespace variate::monte_carlo {
namespace {

/// How much each step's shock moves the final price or, for an Asian, the average.
std::vector<double> step_weights(const Problem& problem, const Timeline& timeline) {
  const auto* model = std::get_if<BlackScholes>(&problem.model);
  const auto variance = TermStructure::of_variance(model != nullptr ? model->volatility : 1.0);
  const auto* asian = std::get_if<Asian>(&problem.contract);
  int fixings_left = asian != nullptr ? asian->fixings : 1;
  std::vector<double> weights;
  for (std::size_t date = 1; date < timeline.size(); ++date) {
    if (timeline[date].span > 0) {
      const double step = variance.total(timeline[date - 1].time, timeline[date].time);
      weights.push_back(fixings_left * std::sqrt(std::fmax(step, 0)));
    }
    if (asian != nullptr && timeline[date].observed) --fixings_left;
  }
  return weights;
}

}  // namespace

Walk::Walk(const Problem& problem, const MonteCarlo& method, const Timeline& timeline,
           Stream purpose, Tilt tilt)
    : timeline_(timeline),
      seed_(stream_of(Generator(static_cast<std::uint64_t>(method.seed)), purpose)),
      shocks_(method, seed_, count_factors(problem.model), step_weights(problem, timeline), tilt),
      dynamics_(problem, method, timeline) {}

void Walk::run(int block, const std::function<void(int)>& visit) {
  Generator generator = stream_of(seed_, Stream::process).branch(block);
  shocks_.start(block);
  dynamics_.start();
  if (twin_) twin_->start();
  for (int date = 0; date < static_cast<int>(timeline_.size()); ++date) {
    if (timeline_[date].span > 0) {
      const Noise noise{shocks_.next(), generator};
      dynamics_.advance(date, noise);
      if (twin_) twin_->advance(date, noise);
    }
    visit(date);
  }
}

}  // namespace variate::monte_carlo
