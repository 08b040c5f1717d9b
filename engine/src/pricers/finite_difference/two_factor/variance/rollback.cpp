// Heston's equation, or Hull and White's, with Bates's jumps if there are any. Only the price less
// the dividends' shift is random, so dS = carry·S·dt + √v·(S − shift)·dz.

#include <algorithm>
#include <cmath>

#include "pricers/finite_difference/two_factor/variance/jump_term.hpp"
#include "pricers/finite_difference/two_factor/variance/line_condition.hpp"
#include "pricers/finite_difference/two_factor/variance/variance.hpp"

namespace variate::finite_difference::two_factor {
namespace {

Leg leg_of(const Problem& problem, Numbers prices) {
  const PriceRange range{std::max(prices.front(), 1e-9 * prices.back()), prices.back()};
  Leg leg{
      problem.product, one_factor_view(problem, range), {0, static_cast<int>(prices.size()) - 1}};
  if (!problem.product.is_monitored_continuously()) return leg;
  RowRange& live = leg.live;
  while (live.first < live.last && leg.breached_at(prices[live.first]) != nullptr) ++live.first;
  while (live.first < live.last && leg.breached_at(prices[live.last]) != nullptr) --live.last;
  return leg;
}

NodeTerms variance_terms(const Dynamics& dynamics, double variance) {
  if (const auto& lognormal = dynamics.lognormal_variance) {
    const double shock = lognormal->xi * variance;
    return {.diffusion = 0.5 * shock * shock, .weight = variance};
  }
  const SquareRootVariance& process = *dynamics.square_root_variance;
  return {0.5 * process.xi * process.xi * variance, process.kappa * (process.theta - variance),
          process.rho * process.xi * variance, variance};
}

/// A vanilla's region reaches its end of the mesh, unless exercise there would give up interest, or
/// a date or a rebate makes it worth waiting for.
ExerciseSide exercise_side(const Leg& leg, const Segment& segment) {
  const bool is_call = leg.product.payoff.is_call();
  const double earned = is_call ? segment.rate - segment.carry : segment.rate;
  const Underlying& underlying = leg.view.underlying;
  if (!leg.product.is_vanilla() || earned < 0 || underlying.has_dividends() ||
      !underlying.has_flat_rates()) {
    return ExerciseSide::any;
  }
  return is_call ? ExerciseSide::high : ExerciseSide::low;
}

/// One leg's values, on their way back from maturity.
class LegRollback {
 public:
  LegRollback(const Problem& problem, const TwoFactorGrid& grid)
      : grid_(grid),
        leg_(leg_of(problem, grid.first)),
        stepper_(grid.first, grid.second, leg_.live, grid.scheme) {
    if (problem.dynamics.jumps) jumps_.emplace(*problem.dynamics.jumps, grid.first);
    for (int j = 0; j < values().columns(); ++j) {
      stepper_.split_operator().set_second(j, variance_terms(problem.dynamics, grid.second[j]));
    }
    if (!leg_.is_american()) return;
    floor_ = values();
    for (int i = leg_.live.first; i <= leg_.live.last; ++i) {
      std::fill_n(floor_[i], floor_.columns(), leg_.view.exercise_value(grid.first[i]));
    }
  }

  [[nodiscard]] const Leg& leg() const { return leg_; }
  [[nodiscard]] const Plane& values() const { return stepper_.values(); }
  /// Empty unless it is American.
  [[nodiscard]] const Plane& floor() const { return floor_; }

  /// Crosses the date that ends a segment, and takes the twin with it.
  void cross(const Segment& segment, LegRollback* twin, const Observer& observer) {
    const Event& event = segment.event;
    if (!event.exercise && !event.dividend && !event.observation && !event.stage_end &&
        segment.end < leg_.product.maturity) {
      return;
    }
    Plane gains;
    for (int j = 0; j < values().columns(); ++j) {
      std::optional<LineCondition> of_twin;
      if (twin != nullptr) {
        of_twin.emplace(twin->leg_, segment, grid_.first, twin->values().column(j), nullptr);
        twin->stepper_.values().set_column(j, of_twin->values());
      }
      const LineCondition line(leg_, segment, grid_.first, values().column(j),
                               of_twin ? &*of_twin : nullptr);
      stepper_.values().set_column(j, line.values());
      if (!observer.on_exercise || line.gains().empty()) continue;
      if (gains.empty()) gains = values();
      gains.set_column(j, line.gains());
    }
    if (!gains.empty() && (event.exercise || event.dividend))
      observer.on_exercise(segment.end, true, gains);
    if (jumps_) jumps_->restart();
    if (twin != nullptr && twin->jumps_) twin->jumps_->restart();
  }

  /// A twin must have taken the step first.
  void step(const Segment& segment, double from, double to, const LegRollback* twin) {
    set_terms(segment, 0.5 * (from + to));
    stepper_.step(
        from - to,
        {jumps_ ? &jumps_->in_step(values(), segment.map_at(from).shift, from - to) : nullptr,
         {floor_.empty() ? nullptr : &floor_, exercise_side(leg_, segment)},
         twin != nullptr ? &twin->values() : nullptr});
  }

  /// −V_t today. Past a barrier it is the twin's, or 0.
  Plane decay(const Segment& first, LegRollback* twin) {
    set_terms(first, 0);
    Plane decay = stepper_.decay(jumps_ ? &jumps_->now(values(), first.start_map.shift) : nullptr);
    if (twin == nullptr) return decay;
    const Plane of_twin = twin->decay(first, nullptr);
    for (int i = 0; i < decay.rows(); ++i) {
      if (!leg_.live.contains(i)) std::copy_n(of_twin[i], decay.columns(), decay[i]);
    }
    return decay;
  }

 private:
  void set_terms(const Segment& segment, double time) {
    const double shift = segment.map_at(time).shift;
    const std::array<double, 3> inputs{segment.rate, segment.carry, shift};
    if (inputs == inputs_) return;
    inputs_ = inputs;
    const double compensator = jumps_ ? jumps_->compensator() : 0;
    SplitOperator& equation = stepper_.split_operator();
    equation.set_rate(segment.rate);
    for (int i = leg_.live.first; i <= leg_.live.last; ++i) {
      const double price = grid_.first[i];
      const double random = price - shift;
      equation.set_first(i, {0.5 * random * random,
                             segment.carry * price - compensator * std::max(random, 0.0), random});
    }
  }

  const TwoFactorGrid& grid_;
  Leg leg_;
  AdiStepper stepper_;
  std::optional<JumpTerm> jumps_;
  Plane floor_;
  /// Those that the operator was last given.
  std::optional<std::array<double, 3>> inputs_;
};

std::optional<Product> twin_product(const Product& product) {
  if (product.knock == Knock::in) return without_barriers(product);
  if (product.first_stage && product.first_stage->kind == FirstStage::Kind::choice) {
    return alternative_second_stage(product);
  }
  return std::nullopt;
}

std::vector<double> evenly_spaced(double low, double high, int count) {
  std::vector<double> points(count + 1);
  for (int k = 0; k <= count; ++k) points[k] = low + (high - low) * k / count;
  return points;
}

/// The part of the grid that the paths are likely to visit.
void record(const Problem& problem, const TwoFactorGrid& grid, const LegRollback& rollback,
            Recorder& recorder) {
  const VarianceLevels levels = variance_levels(problem.dynamics, problem.maturity(), 1.5);
  const double reach = std::exp(std::min(2.5 * std::sqrt(levels.mean * problem.maturity()), 1.2));
  const double spot = problem.market.spot;
  const double strike = std::clamp(problem.product.payoff.strike(), spot / reach, spot * reach);
  const double low = std::max(std::min(spot, std::sqrt(spot * strike)) / reach, grid.first.front());
  const double high = std::min(std::max(spot, std::sqrt(spot * strike)) * reach, grid.first.back());
  const double today = initial_variance(problem.dynamics);
  const double top = std::min(std::max(levels.high, 2 * today), grid.second.back());
  const Leg& leg = rollback.leg();
  record_surface(
      recorder, evenly_spaced(low, high, 100), "variance",
      evenly_spaced(grid.second.front(), top, 50), [&](double price, double variance) {
        PointReader reader(grid, price, variance);
        if (leg.is_american()) reader.mind_exercise(rollback.values(), rollback.floor());
        const double value = reader.read(rollback.values()).first.value;
        return PictureNode{
            leg.is_american() ? std::max(value, leg.view.exercise_value(price)) : value,
            reader.is_exercised(),
            leg.product.is_monitored_continuously() && leg.breached_at(price) != nullptr};
      });
}

}  // namespace

Reading value_with_variance(const Problem& problem, const TwoFactorGrid& grid,
                            const Observer& observer) {
  LegRollback rollback(problem, grid);
  std::optional<LegRollback> second_leg;
  if (std::optional<Product> product = twin_product(problem.product)) {
    second_leg.emplace(problem.with(std::move(*product)), grid);
  }
  LegRollback* twin = second_leg ? &*second_leg : nullptr;
  const TimeGrid segments = time_grid_of(rollback.leg().view, schedule_of(problem));
  for (auto segment = segments.rbegin(); segment != segments.rend(); ++segment) {
    rollback.cross(*segment, twin, observer);
    if (segment->event.stage_end) twin = nullptr;
    double time = segment->end;
    for (const double next : grid.steps_through(*segment)) {
      if (twin != nullptr) twin->step(*segment, time, next, nullptr);
      rollback.step(*segment, time, next, twin);
      time = next;
      if (!rollback.floor().empty()) {
        observer.show_exercise(time, false, rollback.floor(), rollback.values());
      }
    }
  }
  if (observer.recorder != nullptr) record(problem, grid, rollback, *observer.recorder);

  const double spot = problem.market.spot;
  const double variance = initial_variance(problem.dynamics);
  PointReader reader(grid, spot, variance);
  const bool american = rollback.leg().is_american();
  if (american) reader.mind_exercise(rollback.values(), rollback.floor());
  const bool exercised = reader.is_exercised();
  const Surface surface = reader.read(exercised ? rollback.floor() : rollback.values());
  Reading reading{.price = surface.first.value,
                  .greeks = {surface.first.slope, surface.first.curvature, 0.0, 0.0},
                  .boundary = reader.boundary()};
  if (american) {
    const double exercise = rollback.leg().view.exercise_value(spot);
    reading.price = exercised ? exercise : std::max(reading.price, exercise);
  }
  if (exercised || !problem.greeks) return reading;
  reading.greeks.vega = 2 * std::sqrt(variance) * surface.second.slope;
  Plane decay = rollback.decay(segments.front(), twin);
  for (int i = 0; american && i < decay.rows(); ++i) {
    for (int j = 0; j < decay.columns(); ++j) {
      if (rollback.values()[i][j] <= rollback.floor()[i][j]) decay[i][j] = 0;
    }
  }
  reading.greeks.theta = -reader.read(decay).first.value;
  return reading;
}

}  // namespace variate::finite_difference::two_factor
