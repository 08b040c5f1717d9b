// The exercise region at every time, from two grids that cover all the prices at which it can end.
// A coarse one finds roughly where its boundaries run, and a fine one crowds its nodes along them.
// A boundary over a thousand times as far out as the contract's own levels is taken to be absent.

#include "pricers/finite_difference/boundary/free_boundary.hpp"

#include <algorithm>
#include <limits>

#include "pricers/finite_difference/boundary/exercise_benefit.hpp"
#include "pricers/finite_difference/boundary/slices.hpp"
#include "pricers/finite_difference/boundary/span_collector.hpp"
#include "pricers/finite_difference/mesh/nodes.hpp"
#include "problem/work.hpp"
#include "variate/input_error.hpp"

namespace variate::finite_difference {
namespace {

struct Resolution {
  /// See add_graded_steps.
  int refinement;
  /// See MeshClusters.
  double growth;
  int most_points;
};

constexpr Resolution coarse_search{4, 0.04, 800};
constexpr Resolution fine_search{16, 0.008, 3000};

/// Every price that a contract is likely to name, short of those at which its formula overflows.
PriceRange searched_prices(const Product& product) {
  PriceRange range{1e-9, 1e13};
  for (const Payoff* payoff : {&product.payoff, &product.exercise_payoff()}) {
    const Expression* formula = payoff->expression();
    if (formula == nullptr) continue;
    const auto overflows = [&](double price) { return std::abs((*formula)(price)) > 1e100; };
    while (overflows(1.01 * range.high) && range.high > 4 * range.low) range.high /= 2;
    while (overflows(0.99 * range.low) && range.high > 4 * range.low) range.low *= 2;
  }
  return range;
}

/// A grid measures a local volatility at the spot, so the spot is put where the payoff bends.
Problem with_neutral_spot(Problem problem, PriceRange range) {
  const std::vector<double> breaks = problem.product.payoff.breaks(range.low, range.high);
  problem.market.spot =
      problem.underlying().cash_value() + (breaks.empty() ? 1 : breaks[breaks.size() / 2]);
  return problem;
}

class BoundarySearch {
 public:
  explicit BoundarySearch(const Problem& problem)
      : widest_(searched_prices(problem.product)),
        problem_(with_neutral_spot(problem, widest_), widest_),
        time_grid_(time_grid_of(problem_, schedule_of(problem))) {
    check_cost();
    const std::vector<double> levels = find_levels();
    for (const double level : levels) {
      add_centre(level, 0);
      add_centre(level, problem_.maturity());
    }
    const double deviation = problem_.deviation(problem_.maturity());
    const double carry = std::abs(problem_.underlying.carry(0, problem_.maturity()));
    const double reach = std::exp(std::min(deviation * (6 + 0.5 * deviation) + carry, 30.0));
    const auto widen = [&](double factor) {
      return PriceRange{std::max(levels.front() / factor, widest_.low),
                        std::min(levels.back() * factor, widest_.high)};
    };
    // The edges of the mesh are too far from the reported prices to disturb them.
    reported_ = widen(1e3 * reach);
    meshed_ = widen(2e3 * reach * reach);
    width_ = 0.5 * std::clamp(deviation, 1e-4, 1.0);
  }

  ExerciseBoundary find() && {
    const ExerciseBoundary rough = solve(coarse_search);
    for (const ExerciseSpan& span : rough.spans) {
      for (const ExerciseSlice& slice : span.slices) {
        for (const PriceInterval& interval : slice.intervals) {
          add_centre(interval.lower, slice.time);
          add_centre(interval.upper.value_or(0), slice.time);
        }
      }
    }
    return solve(fine_search);
  }

 private:
  void check_cost() const {
    const double per_node = 400 + (problem_.american ? 100 : 20) * problem_.exercise_work;
    double work = per_node * fine_search.most_points * static_cast<double>(time_grid_.size());
    if (problem_.model_jumps) {
      const double steps =
          fine_search.refinement * steps_per_jump * problem_.jump_intensity() * problem_.maturity();
      work = 50 * (work + steps * fine_search.most_points);
    }
    if (WorkBudget::for_named_method().share(0.25).affords(work)) return;
    throw InputError(
        "contract.exercise",
        "The exercise boundary would take too long to find with so many dates or jumps.");
  }

  /// The prices near which the value bends or a boundary starts, in order. There is at least one.
  [[nodiscard]] std::vector<double> find_levels() const {
    std::vector<double> levels = problem_.breaks;
    for (const BarrierLevel& barrier : problem_.barriers) levels.push_back(barrier.level);
    const Segment* last = nullptr;
    for (const Segment& segment : time_grid_) {
      if (segment.event.fall > 0) levels.push_back(segment.event.fall);
      if (last != nullptr && segment.has_rates_of(*last)) continue;
      last = &segment;
      for (const PriceRange& range : where_waiting_costs(problem_, segment, segment.end, widest_)) {
        levels.insert(levels.end(), {range.low, range.high});
      }
    }
    std::erase_if(levels,
                  [&](double level) { return level <= widest_.low || level >= widest_.high; });
    if (levels.empty()) levels.push_back(std::sqrt(widest_.low * widest_.high));
    std::sort(levels.begin(), levels.end());
    return levels;
  }

  void add_centre(double price, double time) {
    for (const Side side : {Side::before, Side::after}) {
      const double state = problem_.underlying.price_map(time, side).state(price);
      if (price > 0 && state > 0) centres_.push_back(state);
    }
  }

  [[nodiscard]] Discretisation grid_for(const Resolution& resolution) const {
    MeshClusters clusters{meshed_.low, meshed_.high, centres_, width_, resolution.growth};
    const PriceMap last_map = time_grid_.back().map_at(problem_.maturity());
    for (const Corner& corner : problem_.corners) {
      clusters.anchors.push_back(last_map.state(corner.price));
    }
    for (const BarrierLevel& barrier : problem_.barriers) {
      clusters.anchors.push_back(last_map.state(barrier.level));
    }
    Discretisation grid{time_grid_,
                        {Mesh{.nodes = make_clustered_nodes(clusters, resolution.most_points)}}};
    // Smoothing overshoots beside a corner, which would show as a gap in the region.
    grid.smooths_breaks = false;
    add_graded_steps(grid.time_grid, problem_, resolution.refinement);
    return grid;
  }

  /// Opens the ends that lie beyond the reported prices, and drops what lies wholly there.
  [[nodiscard]] std::vector<PriceInterval> intervals_of(const Region& region, PriceMap map) const {
    const double lowest = map.price(reported_.low);
    PriceRange alive{-std::numeric_limits<double>::infinity(),
                     std::numeric_limits<double>::infinity()};
    for (const BarrierLevel& barrier : problem_.barriers) {
      if (problem_.has_continuous_barrier())
        (barrier.is_up() ? alive.high : alive.low) = barrier.level;
    }
    std::vector<PriceInterval> intervals;
    for (const PriceRange& range : intersect(region, {alive})) {
      if (range.high < std::max(lowest, reported_.low) || range.low > reported_.high) continue;
      intervals.push_back({range.low > lowest ? std::max(range.low, 0.0) : 0,
                           range.high < reported_.high ? std::optional(range.high) : std::nullopt});
    }
    return intervals;
  }

  [[nodiscard]] ExerciseBoundary solve(const Resolution& resolution) const {
    const Discretisation grid = grid_for(resolution);
    Claim claim;
    if (!problem_.corners.empty()) {
      // BDF2 would overshoot at a corner whose node started on the low side of its jump.
      claim.final_value = [this](double price) {
        return std::max(problem_.payoff(price), problem_.exercise_value(price));
      };
    }
    Rollback rollback(problem_, grid, claim);
    SpanCollector collector;
    Region region;
    for (auto segment = grid.time_grid.rbegin(); segment != grid.time_grid.rend(); ++segment) {
      const Event& event = segment->event;
      const PriceMap end_map = segment->map_at(segment->end);
      std::vector<PriceInterval> on_date;
      if (event.exercise || (problem_.american && (event.dividend || event.observation ||
                                                   segment == grid.time_grid.rbegin()))) {
        SignedRegions regions =
            read_event_regions(problem_, *segment, rollback, claim, grid.meshes.front().nodes);
        if (event.exercise || event.dividend) on_date = intervals_of(regions.positive, end_map);
        region = std::move(regions.not_negative);
      }
      if (!problem_.american) {
        collector.add_date({segment->end, std::move(on_date)});
        rollback.roll_to(segment->start);
        continue;
      }
      Region possible = where_waiting_costs(problem_, *segment, segment->end, meshed_);
      ExerciseSlice limit{segment->end, intervals_of(intersect(region, possible), end_map)};
      if (on_date != limit.intervals) collector.add_date({segment->end, std::move(on_date)});
      collector.add(std::move(limit));
      while (rollback.time() > segment->start) {
        rollback.roll_to(std::nextafter(rollback.time(), 0.0));
        // An escrow changes the price's volatility as it grows, and only a curved payoff feels it.
        if (end_map.shift != 0 && !problem_.is_vanilla()) {
          possible = where_waiting_costs(problem_, *segment, rollback.time(), meshed_);
        }
        region = intersect(read_exercise_region(problem_, rollback), possible);
        collector.add({rollback.time(), intervals_of(region, rollback.price_map())});
      }
    }
    return std::move(collector).finish();
  }

  PriceRange widest_;
  GridProblem problem_;
  TimeGrid time_grid_;
  PriceRange reported_{};
  PriceRange meshed_{};
  /// The states at which the nodes crowd, and over what distance in the logarithm.
  std::vector<double> centres_;
  double width_ = 0;
};

}  // namespace

ExerciseBoundary find_exercise_boundary(const Problem& problem) {
  if (problem.dynamics.jumps && has_small_jumps(*problem.dynamics.jumps)) {
    throw InputError("model.kind",
                     "The exercise boundary is not found under infinitely many jumps.");
  }
  // A knock-in is exercised only once it has become its vanilla.
  const Product& product = problem.product;
  return BoundarySearch(product.knock == Knock::in ? problem.with(without_barriers(product))
                                                   : problem)
      .find();
}

}  // namespace variate::finite_difference
