#include "pricers/finite_difference/warnings.hpp"

#include <algorithm>

#include "pricers/finite_difference/stability.hpp"
#include "request/text.hpp"

// Each limit is about where the flaw starts to cost one per cent of the price.

namespace variate::finite_difference {
namespace {

std::string use_at_least(double count, const char* unit) {
  constexpr double practical = 1e6;
  if (!(count < practical)) return "Use another grid or method.";
  return "Use at least " + to_text(std::ceil(count), 9) + " " + unit + ".";
}

/// In the log state.
double cell_width(Numbers nodes, int cell) {
  return 2 * (nodes[cell + 1] - nodes[cell]) / (nodes[cell + 1] + nodes[cell]);
}

class Diagnostics {
 public:
  Diagnostics(const GridProblem& problem, const Discretisation& grid,
              const FiniteDifference& method)
      : problem_(problem),
        grid_(grid),
        method_(method),
        textbook_(grid.equations != Equations::fitted),
        state_(problem.underlying.initial_state()),
        deviation_(problem.deviation(problem.maturity())) {
    for (const Mesh& mesh : grid.meshes) width_ = std::max(width_, central_width(mesh.nodes));
  }

  std::vector<Warning> inspect(const Valuation& valuation) && {
    check_stability();
    check_points(valuation);
    check_steps();
    if (method_.grid == Grid::price) check_top();
    if (problem_.has_continuous_barrier()) check_barrier();
    check_jumps();
    return std::move(warnings_);
  }

 private:
  [[nodiscard]] double central_width(Numbers nodes) const {
    if (method_.grid == Grid::price)
      return (nodes.back() - nodes.front()) / method_.points / state_;
    return cell_width(nodes, method_.points / 2);
  }

  /// How likely a path is to reach a state, from 1 at the spot down to 0.
  [[nodiscard]] double nearness(double state) const {
    if (state <= 0) return 0;
    const double drift = std::abs(problem_.underlying.carry(0, problem_.maturity())) +
                         problem_.underlying.cash_value() / state_ + 0.5 * deviation_ * deviation_;
    const double z = std::max(std::abs(std::log(state / state_)) - drift, 0.0) / deviation_;
    return std::exp(-0.25 * z * z);
  }

  void check_stability() {
    if (method_.scheme != Scheme::explicit_) return;
    const double needed = stable_steps(problem_, grid_);
    if (method_.steps >= needed) return;
    warnings_.push_back({"unstable", "method.steps",
                         "The explicit scheme is unstable on this grid: errors grow at every step. "
                         "It is stable from " +
                             to_text(needed, 12) + " steps, or with fewer points."});
  }

  void check_points(const Valuation& valuation) {
    // Differences in the log price are not exact even for the price itself.
    const bool in_logs = grid_.equations == Equations::textbook_log;
    double widest = std::min(0.45 * deviation_, in_logs ? 0.4 / deviation_ : 0.4);
    const char* reason = "the spread of the price";
    const auto tighten = [&](double width, const char* cause) {
      if (width >= widest) return;
      widest = width;
      reason = cause;
    };
    double drifted = 0;
    double excess = 0;
    for_each_segment(grid_, [&](const Mesh& /*mesh*/, const Segment& segment, double drift) {
      drifted += std::abs(drift) * segment.length();
      excess += std::max(std::abs(drift) * width_ - segment.variance, 0.0) * segment.length();
    });
    const double variance = deviation_ * deviation_;
    if (excess > 0.01 * variance) {
      tighten(std::min(variance / drifted, 0.5 * width_),
              "so much drift with so little volatility");
    }
    if (problem_.barrier) {
      const double dates = std::max<double>(problem_.observation_count, 16);
      tighten(deviation_ / std::sqrt(dates), "the moves that decide whether the barrier is hit");
      const double distance =
          std::abs(std::log(problem_.barrier->level / problem_.underlying.spot()));
      tighten(std::max(problem_.deviation(grid_.time_grid.front().end), distance / 3),
              "a barrier so near the spot");
    }
    if (problem_.american) tighten(0.25, "the exercise boundary");
    const double bearable = 0.05 * std::abs(valuation.today.price) + 1e-4 * state_;
    if (!textbook_ && valuation.near_boundary_error > bearable) {
      tighten(0.5 * width_ * bearable / valuation.near_boundary_error,
              "an exercise boundary so near the spot");
    }
    if (width_ <= widest) return;
    warnings_.push_back({"coarse", "method.points",
                         std::string("The prices are too far apart for ") + reason + ". " +
                             use_at_least(method_.points * width_ / widest, "points")});
  }

  void check_steps() {
    const bool second_order = method_.scheme == Scheme::crank_nicolson;
    const auto& barrier = problem_.barrier;
    const bool jumps = !problem_.jumps.empty() || problem_.observation_count > 0 ||
                       (barrier && problem_.payoff(barrier->level) != barrier->rebate);
    double compounding = 0;
    for (const Segment& segment : grid_.time_grid) {
      compounding += std::max(std::abs(segment.rate), std::abs(segment.carry)) * segment.length();
    }
    double needed = second_order ? 4 + 2 * compounding : (jumps ? 30 : 8) + 20 * compounding;
    const double cells = deviation_ / width_;
    if (method_.scheme == Scheme::hopscotch) {
      // Like Du Fort and Frankel's, the scheme solves another equation unless Δt is far below Δx,
      // and never damps the ripple from a jump.
      needed = std::max({needed, 8 * cells, 50 * compounding, jumps ? cells * cells : 0});
    } else if (second_order && textbook_) {
      // Without start-up steps, longer ones leave a ripple at the strike.
      needed = std::max(needed, (jumps ? 2 : 0.5) * cells);
    }
    // Exercise tested after each step misses the paths that touch a corner within one.
    const bool tested_after = textbook_ || method_.scheme == Scheme::hopscotch;
    if (tested_after && !problem_.corners.empty()) needed = std::max(needed, cells * cells);
    if (method_.steps >= needed) return;
    warnings_.push_back({"few-steps", "method.steps",
                         "The time steps are too long for this scheme on this grid. " +
                             use_at_least(needed, "steps")});
  }

  /// The price above which the payoff is a straight line, or `top` if it still curves there.
  [[nodiscard]] double highest_bend(double top) const {
    const Payoff& payoff = problem_.payoff;
    double level = problem_.breaks.empty() ? 0 : problem_.breaks.back();
    if (problem_.barrier) level = std::max(level, problem_.barrier->level);
    const double bend = payoff(top) - 2 * payoff(1.1 * top) + payoff(1.2 * top);
    return std::abs(bend) > 1e-9 * std::abs(payoff(top)) ? std::max(level, top) : level;
  }

  void check_top() {
    const double top = grid_.meshes.front().nodes.back();
    if (problem_.has_continuous_up_and_out() && problem_.barrier->level <= top) {
      return;
    }
    // The straight edge is wrong only for a path that reaches it and comes back to a bend.
    const double carry = std::abs(problem_.underlying.carry(0, problem_.maturity()));
    const double round_trip = std::exp(3.3 * deviation_ + carry);
    const double level = highest_bend(top) + problem_.underlying.cash_value();
    const double needed =
        level >= top ? state_ * round_trip : std::sqrt(state_ * level * round_trip);
    if (top >= needed) return;
    warnings_.push_back({"truncated", "method.maxSpot",
                         "The price may well pass the top of the grid. Use a maxSpot of at least " +
                             to_text(1.01 * needed, 3) + ", or the log grid."});
  }

  /// How far beyond a level the first node is, in deviations, at the worst time that matters.
  [[nodiscard]] double overshoot(double price, bool up) const {
    double worst = 0;
    for_each_segment(grid_, [&](const Mesh& mesh, const Segment& segment, double /*drift*/) {
      const double level = segment.start_map.state(price);
      if (mesh.pin == price || level <= mesh.nodes.front() || level >= mesh.nodes.back()) return;
      const int cell = cell_of(mesh.nodes, level * (up ? 1 - 1e-12 : 1 + 1e-12));
      const double error = segment.start_map.shift == 0
                               ? std::abs(mesh.nodes[up ? cell + 1 : cell] / level - 1)
                               : cell_width(mesh.nodes, cell);
      const double distance = std::abs(std::log(level / state_));
      worst = std::max(
          worst, nearness(level) * error / std::clamp(distance, 0.1 * deviation_, deviation_));
    });
    return worst;
  }

  void check_barrier() {
    constexpr double most_overshoot = 0.005;
    const double level = problem_.barrier->level;
    const double miss = overshoot(level, problem_.barrier->is_up());
    if (miss < most_overshoot) return;
    const double cells = std::round(level / grid_.meshes.front().nodes.back() * method_.points);
    const bool can_align =
        method_.grid == Grid::price && !problem_.underlying.has_dividends() && cells > 0;
    warnings_.push_back(
        {"barrier-between-nodes", "method.points",
         "The barrier falls between two nodes, and acts as if it were on the farther. " +
             (can_align ? "A maxSpot of " + to_text(level * method_.points / cells, 15) +
                              " puts a node on it, and so does the log grid."
                        : use_at_least(method_.points * miss / most_overshoot, "points"))});
  }

  /// Unsmoothed, a jump acts as if it were halfway between two nodes.
  [[nodiscard]] double misplacement(double price) const {
    Numbers nodes = grid_.meshes.back().nodes;
    const double level =
        problem_.underlying.price_map(problem_.maturity(), Side::after).state(price);
    if (level <= nodes.front() || level >= nodes.back()) return 0;
    const int cell = cell_of(nodes, level);
    // A digital pays half on a node at its strike, which is just right.
    if (level == nodes[cell] && problem_.payoff.expression() == nullptr && !problem_.barrier)
      return 0;
    const double error = problem_.barrier && problem_.underlying.has_dividends()
                             ? 0.5 * cell_width(nodes, cell)
                             : std::abs(0.5 * (nodes[cell] + nodes[cell + 1]) / level - 1);
    return nearness(level) * error / deviation_;
  }

  void check_jumps() {
    constexpr double most_misplacement = 0.01;
    double miss = 0;
    if (textbook_) {
      for (const double price : problem_.jumps) miss = std::max(miss, misplacement(price));
      if (problem_.observation_count > 0) miss = 2 * misplacement(problem_.barrier->level);
    }
    for (const Corner& corner : problem_.corners) {
      const bool is_anchored = method_.grid == Grid::log && !problem_.underlying.has_cash();
      if (!is_anchored) miss = std::max(miss, overshoot(corner.price, corner.price > state_));
    }
    if (miss < most_misplacement) return;
    const double needed =
        method_.points * std::max(miss, 0.5 * width_ / deviation_) / most_misplacement;
    warnings_.push_back({"jump-between-nodes", "method.points",
                         "The value has a jump or a peak that these nodes misplace. " +
                             use_at_least(needed, "points")});
  }

  const GridProblem& problem_;
  const Discretisation& grid_;
  const FiniteDifference& method_;
  bool textbook_;
  double state_;
  double deviation_;
  /// The widest of the meshes' central cells, in the log state.
  double width_ = 0;
  std::vector<Warning> warnings_;
};

}  // namespace

std::vector<Warning> find_warnings(const GridProblem& problem, const Discretisation& grid,
                                   const FiniteDifference& method, const Valuation& valuation) {
  return Diagnostics(problem, grid, method).inspect(valuation);
}

std::vector<Warning> compare_with_exact(double on_grid, double exact, double spot,
                                        const FiniteDifference& method) {
  const double excess = std::abs(on_grid - exact) / (0.01 * std::abs(exact) + 1e-4 * spot);
  if (excess <= 1) return {};
  return {
      {"coarse", "method.points",
       "This grid values the payoff at maturity at " + to_text(on_grid) + ", not " +
           to_text(exact) + ". " +
           use_at_least(2 * method.points * std::sqrt(excess), "points, and steps in proportion")}};
}

}  // namespace variate::finite_difference
