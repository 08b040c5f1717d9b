#include "pricers/monte_carlo/processes/path_generator.hpp"

#include <cmath>

namespace variate::monte_carlo {
namespace {

/// How much each step's shock moves the final price or, for an Asian, the average.
std::vector<double> step_weights(const Problem& problem, const TimeGrid& grid) {
  const TermStructure variance = problem.dynamics.is_black_scholes()
                                     ? problem.dynamics.variance()
                                     : TermStructure::of_variance(1.0);
  const bool averaged = problem.product.average.has_value();
  int fixings_left = averaged ? static_cast<int>(problem.product.observations.size()) : 1;
  std::vector<double> weights;
  for (std::size_t date = 1; date < grid.size(); ++date) {
    if (grid[date].span > 0) {
      const double step = variance.total(grid[date - 1].time, grid[date].time);
      weights.push_back(fixings_left * std::sqrt(std::fmax(step, 0)));
    }
    if (averaged && grid[date].observed) --fixings_left;
  }
  return weights;
}

}  // namespace

PathGenerator::PathGenerator(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid,
                             Stream purpose, Tilt tilt)
    : grid_(grid),
      seed_(stream_of(Generator(static_cast<std::uint64_t>(method.seed)), purpose)),
      increments_(method, seed_, count_factors(problem.dynamics), step_weights(problem, grid),
                  tilt),
      model_(problem, method, grid) {}

void PathGenerator::run(int block, const std::function<void(int)>& visit) {
  Generator generator = stream_of(seed_, Stream::process).branch(block);
  increments_.start(block);
  model_.start(dispersion_, generator);
  for (PathModel& twin : twins_) twin.start(0, generator);
  for (int date = 0; date < static_cast<int>(grid_.size()); ++date) {
    if (grid_[date].span > 0) {
      const Noise noise{increments_.next(), generator};
      model_.advance(date, noise);
      for (PathModel& twin : twins_) twin.advance(date, noise);
    }
    visit(date);
  }
}

}  // namespace variate::monte_carlo
