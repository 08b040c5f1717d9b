#include "pricers/monte_carlo/exercise/dual/nested_paths.hpp"

#include <algorithm>
#include <cmath>

#include "math/quantiles.hpp"
#include "math/ziggurat.hpp"

// The branches' normals are a rank-1 lattice, shifted at random for each path and folded by the
// tent transform (Hickernell 2002). Half of the points then mirror the rest. Over several steps the
// lattice decides each factor's total, and a Brownian bridge the steps. Jumps are drawn at random,
// so they leave far more noise.

namespace variate::monte_carlo {
namespace {

/// Chosen one component at a time, for the least worst-case error (Sloan and Reztsov 2002).
std::vector<int> generating_vector(int points, std::size_t dimensions) {
  const auto kernel = [points](int multiple) {
    const double x = 1.0 * (multiple % points) / points;
    return 1 + 4 * (x * x - x + 1.0 / 6);
  };
  std::vector<double> products(points, 1);
  std::vector<int> components;
  while (components.size() < dimensions) {
    int best = 1;
    double least = HUGE_VAL;
    for (int candidate = 1; candidate < points / 2; candidate += 2) {
      double error = 0;
      for (int point = 0; point < points; ++point)
        error += products[point] * kernel(point * candidate);
      if (error < (1 - 1e-12) * least) std::tie(best, least) = std::pair(candidate, error);
    }
    for (int point = 0; point < points; ++point) products[point] *= kernel(point * best);
    components.push_back(best);
  }
  return components;
}

}  // namespace

NestedPaths::NestedPaths(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid)
    : grid_(grid),
      model_(problem, method, grid),
      price_path_(problem, grid),
      shifts_(count_factors(problem.dynamics)),
      totals_(shifts_),
      left_(shifts_),
      normals_(shifts_) {
  if (!problem.product.barriers.empty()) first_monitor_.emplace(problem, grid);
}

const PricePath& NestedPaths::start_at(int date, const Paths& paths, const Lanes& retained) {
  start_ = date;
  first_paths_ = &paths;
  first_retained_ = &retained;
  price_path_.resume(retained);
  price_path_.read(date, paths);
  // With no path alive, the monitor only notes how far each is from the barriers.
  Generator unused(0);
  if (first_monitor_) first_monitor_->observe(date, paths, price_path_, unused);
  return price_path_;
}

void NestedPaths::branch(int end, int branches, Generator& generator,
                         const std::function<void(const PathView&)>& visit) {
  for (Lanes& shifts : shifts_) {
    for (double& shift : shifts) shift = generator.uniform();
  }
  for (int point = 0; point < branches / 2; ++point) {
    draw_totals(point, branches);
    const Generator detail = generator.split();
    for (const double sign : {1.0, -1.0}) {
      run(end, sign, detail, generator);
      visit({model_.paths(), price_path_, monitor_ ? &*monitor_ : nullptr});
    }
  }
}

void NestedPaths::draw_totals(int point, int points) {
  std::vector<int>& lattice = lattices_[points];
  if (lattice.empty()) lattice = generating_vector(points, totals_.size());
  for (std::size_t factor = 0; factor < totals_.size(); ++factor) {
    const double place = 1.0 * (point * lattice[factor] % points) / points;
    for (int lane = 0; lane < block_size; lane += 2) {
      const simd::Pair folded =
          simd::abs(2.0 * simd::abs(shifts_[factor].pair(lane) + (place - 1)) - 1.0);
      totals_[factor].set(lane,
                          simd::min(simd::max(folded, simd::splat(1e-16)), simd::splat(1 - 1e-16)));
    }
    invert_normal_cdf(totals_[factor]);
  }
}

void NestedPaths::run(int end, double sign, Generator detail, Generator& generator) {
  model_.resume(*first_paths_);
  price_path_.resume(*first_retained_);
  if (first_monitor_) monitor_.emplace(*first_monitor_).restart();
  auto steps =
      static_cast<double>(std::count_if(grid_.begin() + start_ + 1, grid_.begin() + end + 1,
                                        [](const Date& date) { return date.span > 0; }));
  const std::vector<Lanes>* left = &totals_;
  for (int date = start_ + 1; date <= end; ++date) {
    if (grid_[date].span > 0) {
      const double share = std::sqrt(1 / steps);
      const double rest = std::sqrt(1 - 1 / steps);
      for (std::size_t factor = 0; factor < normals_.size(); ++factor) {
        Lanes& normals = normals_[factor];
        if (steps > 1) draw_normals(detail, normals);
        for (int lane = 0; lane < block_size; lane += 2) {
          const simd::Pair total = (*left)[factor].pair(lane);
          left_[factor].set(lane, rest * total - share * normals.pair(lane));
          normals.set(lane, sign * (share * total + rest * normals.pair(lane)));
        }
      }
      left = &left_;
      --steps;
      model_.advance(date, {normals_, generator});
    }
    const bool monitored = monitor_ && monitor_->monitors(date);
    price_path_.follow(date, model_.paths());
    if (monitored || date == end) price_path_.read(date, model_.paths());
    if (monitored) monitor_->observe(date, model_.paths(), price_path_, generator);
  }
}

}  // namespace variate::monte_carlo
