#include "pricers/monte_carlo/processes/path_generator.hpp"

#include <cmath>

#include "pricers/monte_carlo/path_pricers/average_terms.hpp"

namespace variate::monte_carlo {
namespace {

/// How much a shock just before each date moves what the contract pays on, up to a factor.
std::vector<double> exposures(const Problem& problem, const TimeGrid& grid) {
  const Product& product = problem.product;
  std::vector<double> exposure(grid.size(), 1);
  if (product.average) {
    const AverageTerms terms = average_terms(problem, grid);
    double later = 0;
    for (std::size_t date = grid.size(); date-- > 0;) {
      later += terms.weights[date];
      exposure[date] = product.floating_strike ? std::max(terms.total - later, 0.0) : later;
    }
  }
  if (const std::optional<FirstStage>& stage = product.first_stage) {
    for (std::size_t date = 0; date < grid.size(); ++date) {
      const bool in_first = grid[date].time <= stage->end + same_date;
      if (stage->kind ==
          (in_first ? FirstStage::Kind::strike_setting : FirstStage::Kind::option_on_value)) {
        exposure[date] = 0;
      }
    }
  }
  return exposure;
}

/// How much each step's normal moves it.
std::vector<double> step_weights(const Problem& problem, const TimeGrid& grid) {
  const TermStructure variance = problem.dynamics.is_black_scholes()
                                     ? problem.dynamics.variance()
                                     : TermStructure::of_variance(1.0);
  const std::vector<double> exposure = exposures(problem, grid);
  std::vector<double> weights;
  for (std::size_t date = 1; date < grid.size(); ++date) {
    if (!(grid[date].span > 0)) continue;
    const double step = variance.total(grid[date - 1].time, grid[date].time);
    weights.push_back(exposure[date] * std::sqrt(std::fmax(step, 0)));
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
  if (source_ != nullptr) {
    source_->start(block);
  } else {
    increments_.start(block);
  }
  model_.start(dispersion_, generator);
  for (PathModel& twin : twins_) twin.start(0, generator);
  for (int date = 0; date < static_cast<int>(grid_.size()); ++date) {
    if (grid_[date].span > 0) {
      const Noise noise{source_ != nullptr ? source_->next() : increments_.next(), generator};
      model_.advance(date, noise);
      for (PathModel& twin : twins_) twin.advance(date, noise);
    }
    visit(date);
  }
}

}  // namespace variate::monte_carlo
