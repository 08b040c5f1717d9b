#include "pricers/extremes/touch_chance.hpp"

#include <algorithm>

#include "problem/schedule.hpp"

// The distribution of the paths that have not yet touched is carried forward from date to date.
// Between dates a continuous barrier is straight in the log state, so the Brownian bridge's chance
// of touching it is exact. Only escrowed or compounded cash bends it, and then chords stand in.

namespace variate::extremes {
namespace {

/// In deviations.
constexpr double panel_width = 5;

}  // namespace

/// A step, for one level.
struct TouchChance::Stage {
  NormalStep move;
  /// After the step and its fall, paths above `high` have touched or are sure to, and those below
  /// `low` never will.
  double low = 0;
  double high = 0;
};

TouchChance::TouchChance(const Problem& problem, double accuracy, int refinement)
    : side_(problem.product.extreme == RunningExtreme::highest ? 1 : -1),
      spot_(problem.market.spot),
      is_continuous_(problem.product.observations.empty()),
      rule_(gauss_legendre(2 * (refinement + (accuracy < 3e-7 ? 6 : 5)))) {
  const Underlying underlying = problem.underlying();
  const TermStructure variance = problem.dynamics.variance();
  const auto map_at = [&](double time, Side side) {
    PriceMap map = underlying.price_map(time, side);
    map.scale *= underlying.initial_state() * std::exp(underlying.carry(0, time));
    lowest_price_ = std::min(lowest_price_, map.shift);
    return map;
  };
  ScheduleOptions options;
  if (!is_continuous_) options = {ScheduleOptions::Dividends::falls_only, false};
  double start = 0;
  for (const Event& event : schedule_of(problem, options)) {
    if (!is_continuous_ && start >= problem.product.observations.back() - same_date) break;
    int chords = 1;
    if (is_continuous_) {
      // A chord that is moved to the arc's mean errs by far less than the arc's sag.
      const double shift = map_at(start, Side::after).shift;
      const double sag = std::abs(shift) / spot_ * std::pow(underlying.carry(start, event.time), 2);
      chords = static_cast<int>(std::min(std::sqrt(sag / (400 * accuracy)), 1e3)) + 1;
      if (shift != 0) chords <<= refinement;
    }
    const double length = (event.time - start) / chords;
    for (int chord = 1; chord <= chords; ++chord) {
      const bool is_last = chord == chords;
      const double end = is_last ? event.time : start + length;
      const double forward = underlying.spot() * std::exp(underlying.carry(0, end));
      steps_.push_back({variance.total(start, end), map_at(start, Side::after),
                        map_at(0.5 * (start + end), Side::after), map_at(end, Side::before),
                        is_last ? event.fall / forward : 0, map_at(end, Side::after),
                        is_continuous_ || event.observation});
      start = end;
    }
  }
  least_mass_ = 1e-3 * accuracy / static_cast<double>(steps_.size());
  reach_ = std::sqrt(-2 * std::log(30 * least_mass_));
}

double TouchChance::position_of(double level, PriceMap map) const {
  return side_ * std::log(std::max(map.state(level), 1e-30));
}

double TouchChance::before_fall(double position, double fall) const {
  return fall == 0 ? position : side_ * std::log(std::exp(side_ * position) + fall);
}

std::vector<TouchChance::Stage> TouchChance::stages_for(double level) const {
  std::vector<Stage> stages(steps_.size());
  // From beyond `sure` a path must touch, and from within `near` it may with no variance at all.
  double sure = HUGE_VAL;
  double near = HUGE_VAL;
  double later_variance = 0;
  for (std::size_t index = steps_.size(); index-- > 0;) {
    const Step& step = steps_[index];
    const double deviation = std::sqrt(step.variance);
    Stage& stage = stages[index];
    // The highest price is weighed by the price itself, which moves the paths that matter.
    stage.move = {-0.5 * side_ * step.variance, step.variance,
                  reach_ * deviation + (side_ > 0 ? step.variance : 0)};
    stage.low = near - reach_ * std::sqrt(later_variance);
    stage.high = step.is_observed ? position_of(level, step.after) : sure;
    if (is_continuous_) {
      const double start = position_of(level, step.start);
      const double end = position_of(level, step.end);
      // The sag is large only where the barrier runs off to a state of 0, out of any path's reach.
      const double sag =
          std::clamp(position_of(level, step.middle) - 0.5 * (start + end), -0.01, 0.01);
      stage.move.has_barrier = true;
      stage.move.barrier_start = start + sag * (2.0 / 3);
      stage.move.barrier_end = end + sag * (2.0 / 3);
      const double state = std::exp(side_ * stage.move.barrier_end) - step.fall;
      stage.high = std::min(stage.high, side_ * std::log(std::max(state, 1e-30)));
      near = std::min({near, stage.move.barrier_start, stage.move.barrier_end});
    }
    sure = before_fall(stage.high, step.fall) - stage.move.mean + stage.move.reach;
    near = std::min(near, stage.high);
    near = std::min(near, before_fall(near, step.fall)) - 0.5 * step.variance;
    later_variance += step.variance;
  }
  return stages;
}

double TouchChance::operator()(double level) const {
  const std::vector<Stage> stages = stages_for(level);
  const double least_mass = least_mass_ * std::min(spot_ / std::abs(level), 1.0);
  PointMasses alive{{0.0}, {1.0}};
  double chance = 0;
  for (std::size_t index = 0; !alive.masses.empty(); ++index) {
    const auto& [move, low, high] = stages[index];
    const double fall = steps_[index].fall;
    double cut = before_fall(high, fall);
    if (is_continuous_) cut = std::min(cut, move.barrier_end);
    const double nearest =
        is_continuous_ ? std::min(cut - move.mean, move.barrier_start) : cut - move.mean;
    for (std::size_t node = alive.masses.size();
         node-- > 0 && alive.positions[node] > nearest - move.reach;) {
      chance += alive.masses[node] * move.chance_of_passing(alive.positions[node], cut);
    }
    if (index + 1 == stages.size()) break;

    // The nodes are evenly spread after the fall, where both steps are at their narrowest.
    const auto after_fall = [&](double position) {
      if (fall == 0) return position;
      return side_ * std::log(std::max(std::exp(side_ * position) - fall, 1e-30));
    };
    const double variance = std::min({move.variance, steps_[index + 1].variance, 0.25});
    PointMasses moved = PointMasses::on_panels(
        std::max(low, after_fall(alive.positions.front() + move.mean - move.reach)),
        std::min(high, after_fall(alive.positions.back() + move.mean + move.reach)),
        panel_width * std::sqrt(variance), rule_);
    const std::vector<double> fallen = fall == 0 ? std::vector<double>{} : moved.positions;
    for (std::size_t node = 0; node < fallen.size(); ++node) {
      moved.positions[node] = before_fall(fallen[node], fall);
      moved.masses[node] *= std::exp(side_ * (fallen[node] - moved.positions[node]));
    }
    move.spread(alive, moved);
    if (fall != 0) moved.positions = fallen;
    moved.trim(least_mass);
    alive = std::move(moved);
  }
  return chance;
}

double TouchChance::work() const {
  constexpr double work_per_density = 3;
  const double density = static_cast<double>(rule_.nodes.size()) / panel_width;
  double total = 0;
  for (const Step& step : steps_) total += step.variance;
  double work = 0;
  for (const Step& step : steps_) {
    if (!(step.variance > 0)) return HUGE_VAL;
    const double nodes = density * reach_ * std::sqrt(total / std::min(step.variance, 0.25));
    work += 1000 + work_per_density * nodes * (2 * reach_ * density);
  }
  return work;
}

double TouchChance::furthest_level() const {
  double furthest = spot_;
  double variance = 0;
  double paid = 0;
  for (const Step& step : steps_) {
    variance += step.variance;
    paid += step.fall;
    const double state = std::exp(side_ * (reach_ * std::sqrt(variance) + 0.5 * variance));
    for (const PriceMap& map : {step.start, step.end, step.after}) {
      const double level = map.price(side_ > 0 ? state : state - paid);
      furthest = side_ * std::max(side_ * furthest, side_ * level);
    }
  }
  return std::max(furthest, lowest_price_ + 30 * least_mass_ * spot_);
}

}  // namespace variate::extremes
