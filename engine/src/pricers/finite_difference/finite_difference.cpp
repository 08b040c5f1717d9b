#include "pricers/finite_difference/finite_difference.hpp"

#include <algorithm>

#include "pricers/control/barrier_hedge.hpp"
#include "pricers/control/lattice_control.hpp"
#include "pricers/finite_difference/adaptive/graded_grid.hpp"
#include "pricers/finite_difference/formula_check.hpp"
#include "pricers/finite_difference/grid_recorder.hpp"
#include "pricers/finite_difference/jumps/small_jumps.hpp"
#include "pricers/finite_difference/size_limit.hpp"
#include "pricers/finite_difference/stability.hpp"
#include "pricers/finite_difference/valuation.hpp"
#include "pricers/finite_difference/warnings.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate::finite_difference {
namespace {

bool is_textbook(const FiniteDifference& method) {
  return method.textbook.value_or(method.grid == Grid::price);
}

/// What is rolled back beside the target. The "per-step" control needs neither.
struct GridControl {
  GridControl(const Problem& target, const LatticeControl& control, int steps) {
    if (is_stopped(control.kind)) {
      hedge.emplace(target, control);
      problem.emplace(target.with(without_early_exercise(target.product)));
    } else if (control.kind == Control::european) {
      problem.emplace(european_twin(target), std::nullopt, steps);
    } else if (control.kind == Control::black_scholes) {
      const Problem flat = control_twin(target, control.kind);
      problem.emplace(flat);
      own_schedule = schedule_of(flat);
    }
  }

  std::optional<GridProblem> problem;
  std::optional<BarrierHedge> hedge;
  /// For a twin in another market, which needs a grid of its own.
  std::optional<EventSchedule> own_schedule;
};

/// One grid, and the target and its control on it.
class GridRun {
 public:
  GridRun(const GridProblem& problem, const EventSchedule& schedule, const FiniteDifference& method)
      : problem_(problem), method_(method) {
    const bool textbook = is_textbook(method);
    grid_.time_grid = time_grid_of(problem, schedule);
    add_steps(grid_.time_grid, problem, method.scheme, method.steps, textbook);
    grid_.meshes = meshes_for(problem);
    if (textbook) {
      grid_.equations =
          method.grid == Grid::log ? Equations::textbook_log : Equations::textbook_price;
    }
  }

  [[nodiscard]] const Discretisation& grid() const { return grid_; }

  [[nodiscard]] Valuation target(Recorder* recorder) const {
    if (recorder == nullptr) return value(problem_, grid_);
    GridRecorder grid_recorder(problem_, grid_);
    const Valuation valuation =
        value(problem_, grid_, [&](const Rollback& rollback) { grid_recorder.observe(rollback); });
    grid_recorder.write(*recorder);
    return valuation;
  }

  [[nodiscard]] Valuation control(const GridControl& control) const {
    if (method_.control.kind == Control::none) return {};
    if (!control.problem) return checked(value_claim(problem_, grid_, {.premium_only = true}));
    const GridProblem& twin = *control.problem;
    if (control.own_schedule) return GridRun(twin, *control.own_schedule, method_).target(nullptr);
    if (const std::optional<BarrierHedge>& hedge = control.hedge) {
      return checked(value_claim(
          twin, grid_,
          {[&](double price) { return hedge->value(twin.maturity(), price); },
           [&](double time, double price) { return hedge->stopped_value(time, price); }}));
    }
    if (twin.barriers.size() == problem_.barriers.size()) return value(twin, grid_);
    // A mesh that ends at a barrier cannot hold the vanilla.
    return value(twin, {grid_.time_grid, meshes_for(twin), grid_.equations});
  }

 private:
  [[nodiscard]] Valuation value(const GridProblem& problem, const Discretisation& grid,
                                const Rollback::Observer& observer = {}) const {
    const MakeMeshes make_meshes = [this](const GridProblem& other) { return meshes_for(other); };
    return checked(value_contract(problem, grid, make_meshes, observer));
  }

  [[nodiscard]] MeshSequence meshes_for(const GridProblem& problem) const {
    const bool textbook = is_textbook(method_);
    if (method_.grid == Grid::log) {
      // Narrower cells would only harm the two schemes that have explicit steps.
      const bool crowded = !textbook && (method_.scheme == Scheme::crank_nicolson ||
                                         method_.scheme == Scheme::implicit);
      return make_log_meshes(
          problem, grid_.time_grid,
          {.points = method_.points, .crowding = crowded ? 1.2 : 0, .adapts = !textbook});
    }
    double level = problem.underlying.spot();
    if (problem.payoff.expression() == nullptr) level = std::max(level, problem.payoff.strike());
    if (problem.payoff.is_constant() && !problem.barriers.empty()) {
      level = std::max(level, problem.barriers.back().level / 2);
    }
    return make_price_mesh(problem, {method_.min_spot, method_.max_spot.value_or(4 * level)},
                           method_.points, !textbook);
  }

  [[nodiscard]] Valuation checked(const Valuation& valuation) const {
    const NodeValue& today = valuation.today;
    if (method_.scheme != Scheme::explicit_ ||
        std::isfinite(today.price + *today.greeks.gamma + *today.greeks.theta)) {
      return valuation;
    }
    throw InputError(
        "method.steps",
        "The explicit scheme is unstable on this grid, and overflows. It is stable from " +
            to_text(stable_steps(problem_, grid_), 12) +
            " steps. Raise method.steps, or lower method.points.");
  }

  const GridProblem& problem_;
  FiniteDifference method_;
  Discretisation grid_;
};

/// A formula can grow in ways that no rule of thumb foresees, so the grid is tried on its European.
std::vector<Warning> check_formula(const Problem& problem, const FiniteDifference& method) {
  const auto [twin, exact] = formula_at_maturity(problem);
  const GridProblem on_grid(twin, {}, method.steps);
  const double value = GridRun(on_grid, schedule_of(twin), method).target(nullptr).today.price;
  return compare_with_exact("this payoff at maturity", value, exact, problem.market.spot, method);
}

/// Whether much of the price may come from the few paths that reach an upper barrier before the
/// dividends take it out of reach. Sizes that suit the whole life need not suit those first
/// moments.
bool races_dividends(const GridProblem& problem) {
  if (problem.barriers.empty() || !problem.barriers.back().is_up()) return false;
  if (problem.knock == Knock::out && problem.barriers.back().rebate == 0 && !problem.american)
    return false;
  const Underlying& underlying = problem.underlying;
  const double maturity = problem.maturity();
  const double without_dividends = underlying.spot() * std::exp(underlying.carry(0, maturity));
  return underlying.has_dividends() &&
         underlying.forward(maturity) <
             without_dividends * std::exp(-0.5 * problem.deviation(maturity));
}

/// Whether jumps leave an error of first order or worse, which no rule of thumb foresees.
bool has_slow_jump_error(const Problem& problem, const FiniteDifference& method) {
  const std::optional<Jumps>& jumps = problem.dynamics.jumps;
  return jumps && (has_small_jumps(*jumps) || method.scheme != Scheme::crank_nicolson);
}

}  // namespace

void check_supported(const Problem& problem, const FiniteDifference& method) {
  if (!has_moderate_drift(problem.dynamics.jumps, problem.maturity())) {
    throw InputError("method.kind",
                     "A finite-difference grid does not handle jumps as large as these.");
  }
  if (two_factor::applies(problem)) return two_factor::check_supported(problem, method);
  if (method.second_points) {
    Path{nullptr, "method.secondPoints"}.reject("needs a random variance or a second asset");
  }
  check_control(problem, method.control);
  if (method.max_spot && *method.max_spot < problem.market.spot) {
    throw InputError("method.maxSpot", "method.maxSpot must be at least the spot, " +
                                           to_text(problem.market.spot) + ".");
  }
  if (method.grid == Grid::price && method.min_spot > 0) {
    const double state = problem.underlying().initial_state();
    if (method.min_spot >= state) {
      const char* what = state < problem.market.spot ? "spot less its dividends, " : "spot, ";
      throw InputError("method.minSpot", std::string("method.minSpot must be below the ") + what +
                                             to_text(state) + ".");
    }
  }
  check_jumps(problem.dynamics);
  check_size(problem, method);
}

Result price(const Problem& problem, const FiniteDifference& method, Recorder* recorder) {
  if (two_factor::applies(problem)) return two_factor::price(problem, method, recorder);
  const GridProblem grid_problem(problem, {}, method.steps);
  const EventSchedule schedule = schedule_of(problem);
  const GridControl control(problem, method.control, method.steps);
  std::vector<Warning> warnings;
  const auto run_at_size = [&](int steps, RunPurpose purpose) {
    if (steps != method.steps && problem.dynamics.jumps &&
        has_small_jumps(*problem.dynamics.jumps)) {
      // Which jumps count as small depends on the steps.
      const GridProblem resized(problem, {}, steps);
      const GridRun run(resized, schedule, at_size(method, steps));
      return LatticeRun{run.target(nullptr).today,
                        run.control({problem, method.control, steps}).today};
    }
    const GridRun run(grid_problem, schedule, at_size(method, steps));
    const Valuation target = run.target(purpose == RunPurpose::price ? recorder : nullptr);
    if (purpose == RunPurpose::price)
      warnings = find_warnings(grid_problem, run.grid(), method, target);
    return LatticeRun{target.today, run.control(control).today};
  };
  Result result = price_with_control(problem, method.control, method.steps, run_at_size, recorder);
  if (warnings.empty() && problem.product.payoff.is_formula()) {
    warnings = check_formula(problem, method);
  }
  // One smaller grid may agree by chance.
  for (const int divisor : {2, 4}) {
    if (!warnings.empty() || !has_slow_jump_error(problem, method)) break;
    const double smaller =
        run_at_size(std::max(method.steps / divisor, 1), RunPurpose::fit).target.price;
    warnings = compare_with_smaller(grid_problem, result.plain.value_or(result.price), smaller,
                                    divisor, method);
  }
  if (warnings.empty() && races_dividends(grid_problem)) {
    const double graded = GradedGrids(grid_problem, schedule).value(4).today.price;
    warnings = compare_with_exact("this contract", result.price, graded, problem.scale(), method);
  }
  result.warnings.insert(result.warnings.end(), warnings.begin(), warnings.end());
  return result;
}

}  // namespace variate::finite_difference
