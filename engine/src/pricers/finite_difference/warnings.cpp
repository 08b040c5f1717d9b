// Rules of thumb for a grid that is too coarse, too short or unstable for its problem. Each limit
// is about where its cause starts to cost one per cent of the price. They do not bound the error.

#include "pricers/finite_difference/warnings.hpp"

#include <algorithm>

#include "pricers/finite_difference/stability.hpp"
#include "pricers/finite_difference/truncation.hpp"
#include "request/text.hpp"

namespace variate::finite_difference {
namespace {

std::string raise_to_at_least(const std::string& field, double count) {
  constexpr double practical = 1e6;
  if (!(count < practical)) return "Use another grid or method.";
  return "Raise " + field + " to " + to_text(std::ceil(count), 9) + " or more.";
}

/// In the log state.
double cell_width(Numbers nodes, int cell) {
  return 2 * (nodes[cell + 1] - nodes[cell]) / (nodes[cell + 1] + nodes[cell]);
}

class Diagnostics {
 public:
  Diagnostics(const GridProblem& problem, const Discretisation& grid,
              const FiniteDifference& method, const Valuation& valuation)
      : problem_(problem),
        grid_(grid),
        method_(method),
        valuation_(valuation),
        textbook_(grid.equations != Equations::fitted),
        state_(problem.underlying.initial_state()),
        deviation_(problem.deviation(problem.maturity())) {
    for (const Mesh& mesh : grid.meshes) width_ = std::max(width_, central_width(mesh.nodes));
  }

  std::vector<Warning> inspect() && {
    check_stability();
    check_points();
    check_steps();
    if (method_.grid == Grid::price) {
      warn_of_truncation(problem_, {method_.min_spot, grid_.meshes.front().nodes.back()},
                         warnings_);
    }
    if (problem_.has_continuous_barrier()) check_barriers();
    check_jumps();
    return std::move(warnings_);
  }

 private:
  [[nodiscard]] double central_width(Numbers nodes) const {
    if (method_.grid == Grid::price)
      return (nodes.back() - nodes.front()) / method_.points / state_;
    return cell_width(nodes, method_.points / 2);
  }

  [[nodiscard]] double state_today(double price) const {
    return grid_.time_grid.front().start_map.state(price);
  }

  /// How likely a path is to reach a state, from 1 at the spot down to 0.
  [[nodiscard]] double nearness(double state) const {
    if (state <= 0) return 0;
    const double drift = std::abs(problem_.underlying.carry(0, problem_.maturity())) +
                         problem_.underlying.cash_value() / state_ + 0.5 * deviation_ * deviation_;
    const double z = std::max(std::abs(std::log(state / state_)) - drift, 0.0) / deviation_;
    return std::exp(-0.25 * z * z);
  }

  /// The error that passes without a warning.
  [[nodiscard]] double margin() const {
    const double size = problem_.payoff.is_constant() ? problem_.scale : state_;
    return 0.01 * std::abs(valuation_.today.price) + 1e-4 * size;
  }

  /// S²·Γ. Half of it is what one more unit of the log state's variance does to the price.
  [[nodiscard]] double convexity() const {
    // An unstable grid's gamma is noise.
    if (is_unstable_) return 0;
    double largest = state_ * state_ * std::abs(*valuation_.today.greeks.gamma);
    // A jump's gamma passes through 0 just where the jump matters most, so its peak stands in.
    const double peak = 0.4 * std::abs(valuation_.today.price) / (deviation_ * deviation_);
    for (const double price : problem_.jumps)
      largest = std::max(largest, nearness(state_today(price)) * peak);
    return largest;
  }

  /// The distance from the spot to a level, in the log state, as far as moving the level changes
  /// the price in proportion to it.
  [[nodiscard]] double distance_to(double state) const {
    return std::clamp(std::abs(std::log(state / state_)), 0.1 * deviation_, deviation_);
  }

  void check_stability() {
    if (method_.scheme != Scheme::explicit_) return;
    const double needed = stable_steps(problem_, grid_);
    is_unstable_ = method_.steps < needed;
    if (!is_unstable_) return;
    warnings_.push_back({"unstable", "method.steps",
                         "The explicit scheme is unstable on this grid: errors grow at every step. "
                         "It is stable from " +
                             to_text(needed, 12) +
                             " steps. Raise method.steps, or lower method.points."});
  }

  void check_points() {
    // Differences in the log price are not exact even for the price itself.
    const bool in_logs = grid_.equations == Equations::textbook_log;
    double widest = std::min(0.45 * deviation_, in_logs ? 0.4 / deviation_ : 0.4);
    const char* reason = "this volatility";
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
    for (const BarrierLevel& barrier : problem_.barriers) {
      const double weight = 1 + 0.8 * nearness(state_today(barrier.level));
      const double dates = std::max(weight * static_cast<double>(problem_.observation_count), 16.0);
      tighten(deviation_ / std::sqrt(dates), "the moves that decide whether the barrier is hit");
      const double distance = std::abs(std::log(barrier.level / problem_.underlying.spot()));
      tighten(std::max(problem_.deviation(grid_.time_grid.front().end), distance / 3),
              "a barrier so near the spot");
    }
    if (problem_.barriers.size() > 1) {
      tighten(std::log(problem_.barriers.back().level / problem_.barriers.front().level) / 12,
              "barriers so close together");
    }
    if (problem_.first_stage)
      tighten(problem_.deviation(problem_.first_stage->end), "so early a first date");
    if (problem_.model_jumps && problem_.model_jumps->exponentials.size() <= 2) {
      // Straight lines between the nodes add a sixth of a cell squared to each jump's variance.
      const double count = problem_.jump_intensity() * problem_.maturity();
      tighten(deviation_ * std::sqrt(6 * 0.015 / count), "so many jumps");
    }
    // Drift skews the price by about Γh²/3 for each deviation that it covers, where a cell is h
    // wide. A price grid's cells, which ignore the volatility, cost Γh²/8 besides.
    const double cost_of_cell =
        convexity() * (drifted / (3 * deviation_) + (method_.grid == Grid::price ? 0.125 : 0));
    // What this many points would cost an at-the-money option if they spanned ten deviations.
    const double expected = 5 * state_ * deviation_ / method_.points / method_.points;
    if (cost_of_cell * width_ * width_ > margin() + expected) {
      tighten(std::sqrt(margin() / cost_of_cell),
              drifted > deviation_ ? "this drift" : "the curvature of the value at this spot");
    }
    if (problem_.exercisable().american) tighten(0.25, "early exercise");
    const double bearable = 0.05 * std::abs(valuation_.today.price) + 1e-4 * state_;
    if (!textbook_ && valuation_.near_boundary_error > bearable) {
      tighten(0.5 * width_ * bearable / valuation_.near_boundary_error,
              "an exercise boundary so near the spot");
    }
    if (width_ <= widest) return;
    warnings_.push_back({"coarse", "method.points",
                         std::string("The grid is too coarse for ") + reason + ". " +
                             raise_to_at_least("method.points", method_.points * width_ / widest)});
  }

  /// A first-order step adds (drift·Δt)² to the variance, or takes it away if it is explicit.
  /// Crank-Nicolson has such steps after each event. Hopscotch changes the variance by the share
  /// (drift·Δt/Δx)².
  [[nodiscard]] double steps_for_drift(bool jumps) const {
    double first_order = 0;
    double hopscotch = 0;
    for_each_segment(grid_, [&](const Mesh& /*mesh*/, const Segment& segment, double drift) {
      for (const StepRun& run : segment.runs) {
        const double squares = run.count * std::pow(drift * run.length, 2);
        if (run.scheme == TimeScheme::hopscotch) {
          hopscotch += squares * segment.variance * run.length / (width_ * width_);
        } else if (run.scheme != TimeScheme::crank_nicolson) {
          first_order += squares;
        }
      }
    });
    // Margins for each unit of variance. Gamma at the spot says little of a barrier's effect.
    const double cost =
        0.5 * std::max(convexity() / margin(), jumps ? 25 / (deviation_ * deviation_) : 0);
    // The skew that comes with a first-order step does as much again.
    const double shortfall = std::max(2 * cost * first_order, std::sqrt(cost * hopscotch));
    if (shortfall <= 1) return 0;
    return shortfall * std::max<double>(method_.steps, grid_.time_grid.size());
  }

  /// Too few steps between observations give the moves the wrong tails, which acts like moving the
  /// barrier by about a tenth of one move's deviation, over the number of first-order steps.
  [[nodiscard]] double steps_for_observations(const BarrierLevel& barrier) const {
    const auto count = static_cast<double>(problem_.observation_count);
    if (count == 0) return 0;
    const double level = state_today(barrier.level);
    if (level <= 0) return 0;
    const double shift = 0.1 * deviation_ / std::sqrt(count);
    // A knock-in is worth only the paths that reach the barrier, so it feels the shift more.
    const double weight = problem_.knock == Knock::in ? 2 : 1;
    const double first_order = weight * nearness(level) * shift / distance_to(level) / 0.01;
    // Crank-Nicolson starts each period with implicit half steps, and is of second order after
    // them.
    const double each =
        method_.scheme == Scheme::crank_nicolson ? std::sqrt(first_order / 3) : first_order;
    return each > 1 ? count * std::floor(each) + 1 : 0;
  }

  void check_steps() {
    const bool second_order = method_.scheme == Scheme::crank_nicolson;
    bool jumps = !problem_.jumps.empty() || problem_.observation_count > 0;
    double for_observations = 0;
    for (const BarrierLevel& barrier : problem_.barriers) {
      jumps |= problem_.payoff(barrier.level) != barrier.rebate;
      for_observations = std::max(for_observations, steps_for_observations(barrier));
    }
    double compounding = 0;
    for (const Segment& segment : grid_.time_grid) {
      compounding += std::max(std::abs(segment.rate), std::abs(segment.carry)) * segment.length();
    }
    double needed = second_order ? 4 + 2 * compounding : (jumps ? 30 : 8) + 20 * compounding;
    needed = std::max({needed, for_observations, steps_for_drift(jumps)});
    const double cells = deviation_ / width_;
    if (method_.scheme == Scheme::hopscotch) {
      // Like Du Fort and Frankel's, the scheme solves another equation unless Δt is far below Δx,
      // and never damps the ripple from a jump.
      needed = std::max({needed, 8 * cells, 50 * compounding, jumps ? cells * cells : 0});
      // A local volatility can put far more cells in a deviation elsewhere than at the spot.
      if (problem_.local_volatility) {
        needed = std::max(needed, 2 * std::sqrt(stable_steps(problem_, grid_)));
      }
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
                             raise_to_at_least("method.steps", needed)});
  }

  /// How far beyond a level the first node is, in deviations, at the worst time that matters.
  [[nodiscard]] double overshoot(double price, bool up) const {
    double worst = 0;
    for_each_segment(grid_, [&](const Mesh& mesh, const Segment& segment, double /*drift*/) {
      const double level = segment.start_map.state(price);
      if (mesh.is_pinned_to(price) || level <= mesh.nodes.front() || level >= mesh.nodes.back())
        return;
      const int cell = cell_of(mesh.nodes, level * (up ? 1 - 1e-12 : 1 + 1e-12));
      const double error = segment.start_map.shift == 0
                               ? std::abs(mesh.nodes[up ? cell + 1 : cell] / level - 1)
                               : cell_width(mesh.nodes, cell);
      worst = std::max(worst, nearness(level) * error / distance_to(level));
    });
    return worst;
  }

  void check_barriers() {
    constexpr double most_overshoot = 0.005;
    const double level = problem_.barriers.front().level;
    double miss = 0;
    for (const BarrierLevel& barrier : problem_.barriers)
      miss += overshoot(barrier.level, barrier.is_up());
    if (miss < most_overshoot) return;
    const double cells = std::round(level / grid_.meshes.front().nodes.back() * method_.points);
    const bool can_align = method_.grid == Grid::price && !problem_.underlying.has_dividends() &&
                           cells > 0 && method_.min_spot == 0 && problem_.barriers.size() == 1;
    warnings_.push_back(
        {"barrier-between-nodes", "method.points",
         "The barrier falls between two nodes, and acts as if it were on the farther. " +
             (can_align
                  ? "Setting method.maxSpot to " + to_text(level * method_.points / cells, 15) +
                        " puts a node on it, and so does the log grid."
                  : raise_to_at_least("method.points", method_.points * miss / most_overshoot))});
  }

  /// Unsmoothed, a jump acts as if it were halfway between two nodes.
  [[nodiscard]] double misplacement(double price) const {
    Numbers nodes = grid_.meshes.back().nodes;
    const double level =
        problem_.underlying.price_map(problem_.maturity(), Side::after).state(price);
    if (level <= nodes.front() || level >= nodes.back()) return 0;
    const int cell = cell_of(nodes, level);
    // A digital pays half on a node at its strike, which is just right.
    if (level == nodes[cell] && problem_.payoff.expression() == nullptr &&
        problem_.barriers.empty())
      return 0;
    const double error = !problem_.barriers.empty() && problem_.underlying.has_dividends()
                             ? 0.5 * cell_width(nodes, cell)
                             : std::abs(0.5 * (nodes[cell] + nodes[cell + 1]) / level - 1);
    return nearness(level) * error / deviation_;
  }

  void check_jumps() {
    constexpr double most_misplacement = 0.01;
    double miss = 0;
    if (textbook_) {
      for (const double price : problem_.jumps) miss = std::max(miss, misplacement(price));
      for (const BarrierLevel& barrier : problem_.barriers) {
        if (problem_.observation_count > 0) miss = std::max(miss, 2 * misplacement(barrier.level));
      }
    }
    for (const Corner& corner : problem_.corners) {
      const bool is_anchored = method_.grid == Grid::log && !problem_.underlying.has_cash();
      if (!is_anchored) miss = std::max(miss, overshoot(corner.price, corner.price > state_));
    }
    if (miss < most_misplacement) return;
    const double needed =
        method_.points * std::max(miss, 0.5 * width_ / deviation_) / most_misplacement;
    warnings_.push_back(
        {"jump-between-nodes", "method.points",
         "A jump or a peak of the payoff falls between two nodes, which moves it. " +
             raise_to_at_least("method.points", needed)});
  }

  const GridProblem& problem_;
  const Discretisation& grid_;
  const FiniteDifference& method_;
  const Valuation& valuation_;
  bool textbook_;
  bool is_unstable_ = false;
  double state_;
  double deviation_;
  /// The widest of the meshes' central cells, in the log state.
  double width_ = 0;
  std::vector<Warning> warnings_;
};

}  // namespace

std::vector<Warning> find_warnings(const GridProblem& problem, const Discretisation& grid,
                                   const FiniteDifference& method, const Valuation& valuation) {
  return Diagnostics(problem, grid, method, valuation).inspect();
}

std::vector<Warning> compare_with_smaller(const GridProblem& problem, double price, double smaller,
                                          int divisor, const FiniteDifference& method) {
  // Small jumps that are taken as diffusion touch a barrier too often, by an error of order ½.
  const bool is_slower = problem.has_continuous_barrier() && problem.model_jumps &&
                         problem.model_jumps->small_variance > 0;
  const double error = std::abs(price - smaller) / (std::pow(divisor, is_slower ? 0.5 : 1) - 1);
  const double excess = error / (0.01 * std::abs(price) + 1e-4 * problem.scale);
  if (excess <= 1) return {};
  return {{"few-steps", "method.steps",
           "The grid is too small for these jumps. " +
               raise_to_at_least("method.steps", 2 * method.steps * excess) +
               " Raise method.points in proportion."}};
}

std::vector<Warning> compare_with_exact(std::string_view claim, double on_grid, double exact,
                                        double spot, const FiniteDifference& method) {
  const double excess = std::abs(on_grid - exact) / (0.01 * std::abs(exact) + 1e-4 * spot);
  if (excess <= 1) return {};
  return {{"coarse", "method.points",
           "The grid is too coarse: it values " + std::string(claim) + " at " + to_text(on_grid) +
               ", not " + to_text(exact) + ". " +
               raise_to_at_least("method.points", 2 * method.points * std::sqrt(excess)) +
               " It may need more steps too."}};
}

}  // namespace variate::finite_difference
