#include "pricers/monte_carlo/processes/walk.hpp"

#include <cmath>

namespace variate::monte_carlo {
namespace {

/// How much each step's shock moves the final price or, for an Asian, the average.
std::vector<double> step_weights(const Problem& problem, const Timeline& timeline) {
  const TermStructure variance = problem.dynamics.is_black_scholes()
                                     ? problem.dynamics.variance()
                                     : TermStructure::of_variance(1.0);
  const bool averaged = problem.product.average.has_value();
  int fixings_left = averaged ? static_cast<int>(problem.product.observations.size()) : 1;
  std::vector<double> weights;
  for (std::size_t date = 1; date < timeline.size(); ++date) {
    if (timeline[date].span > 0) {
      const double step = variance.total(timeline[date - 1].time, timeline[date].time);
      weights.push_back(fixings_left * std::sqrt(std::fmax(step, 0)));
    }
    if (averaged && timeline[date].observed) --fixings_left;
  }
  return weights;
}

}  // namespace

Walk::Walk(const Problem& problem, const MonteCarlo& method, const Timeline& timeline,
           Stream purpose, Tilt tilt)
    : timeline_(timeline),
      seed_(stream_of(Generator(static_cast<std::uint64_t>(method.seed)), purpose)),
      shocks_(method, seed_, count_factors(problem.dynamics), step_weights(problem, timeline),
              tilt),
      model_(problem, method, timeline) {}

void Walk::run(int block, const std::function<void(int)>& visit) {
  Generator generator = stream_of(seed_, Stream::process).branch(block);
  shocks_.start(block);
  model_.start();
  if (twin_) twin_->start();
  for (int date = 0; date < static_cast<int>(timeline_.size()); ++date) {
    if (timeline_[date].span > 0) {
      const Noise noise{shocks_.next(), generator};
      model_.advance(date, noise);
      if (twin_) twin_->advance(date, noise);
    }
    visit(date);
  }
}

}  // namespace variate::monte_carlo
