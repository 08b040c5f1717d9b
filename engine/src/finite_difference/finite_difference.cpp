#include "finite_difference/finite_difference.hpp"

#include <algorithm>

#include "contracts/terms.hpp"
#include "control/barrier_hedge.hpp"
#include "control/lattice_control.hpp"
#include "finite_difference/picture.hpp"
#include "finite_difference/soundness.hpp"
#include "finite_difference/valuation.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate::finite_difference {
namespace {

bool is_textbook(const FiniteDifference& method) {
  return method.textbook.value_or(method.grid == Grid::price);
}

/// The same method with `steps` steps, and points in the same ratio to them.
FiniteDifference at_size(FiniteDifference method, int steps) {
  const double points = std::round(1.0 * method.points * steps / method.steps);
  method.points = static_cast<int>(std::clamp(points, 2.0, 2e9));
  method.steps = steps;
  return method;
}

/// Refuses a grid that would take over about a minute, or too much memory.
void check_size(const Problem& problem, const FiniteDifference& method) {
  constexpr double most_work = 8e9;
  constexpr double most_stored_nodes = 1e7;
  const Contract& contract = problem.contract;
  const Market& market = problem.market;
  const double dividends = static_cast<double>(market.dividends.size());
  const double dates =
      dividends +
      static_cast<double>(schedule(problem).size() + exercise_of(contract).times.size() +
                          market.rate.points.size() + market.yield.points.size() +
                          std::get<BlackScholes>(problem.model).volatility.points.size());
  // The cost of one node in one step, against a European's.
  double weight = dividends > 0 ? 4 : 1;
  if (has_early_exercise(contract)) weight += 3;
  if (const auto* formula = std::get_if<Formula>(&contract);
      formula && has_early_exercise(contract)) {
    weight += 2 + static_cast<double>(formula->payoff.size()) / 2;
  }
  if (std::holds_alternative<Barrier>(contract)) weight *= 2;
  if (method.control.kind != Control::none)
    weight += method.control.kind == Control::per_step ? 15 : 2;
  // A stopped control is valued in closed form once a step, or at each node past an observation.
  const double hedge =
      is_stopped(method.control.kind) ? 20.0 * (method.control.hedge_dates + 2) : 0;
  const auto work_at = [&](const FiniteDifference& sized) {
    const double nodes = sized.points + 20.0;
    return (weight * nodes + hedge) * sized.steps + (60 * weight + hedge) * nodes * (dates + 1);
  };
  double work = work_at(method);
  double most_points = method.points;
  if (is_fitted(method.control)) {
    for (int size = method.control.fit_from; size <= method.control.fit_to; ++size) {
      work += work_at(at_size(method, size));
    }
    most_points = std::max<double>(most_points, at_size(method, method.control.fit_to).points);
  }
  if (problem.greeks) work *= 5;
  const double point_limit = std::min(std::floor(most_stored_nodes / (dividends + 1)), 1e6);
  if (most_points > point_limit) {
    throw InputError(
        method.points > point_limit ? "method.points" : "method.fitTo",
        "A grid for this request may have at most " + to_text(point_limit, 9) + " points.");
  }
  if (work <= most_work) return;
  const bool fit_is_larger = work > 2 * work_at(method) * (problem.greeks ? 5 : 1);
  const char* field = method.steps >= method.points ? "method.steps" : "method.points";
  throw InputError(
      fit_is_larger ? "method.fitTo" : field,
      "This grid would take too long. For this request, steps × points may be at most about " +
          to_text(1.0 * method.steps * method.points * most_work / work, 2) +
          (fit_is_larger ? ", or the fit must cover fewer sizes." : "."));
}

/// One grid, and the target and its control on it.
class GridRun {
 public:
  GridRun(const Terms& terms, const FiniteDifference& method) : terms_(terms), method_(method) {
    const bool textbook = is_textbook(method);
    plan_.timeline = cut_at_dates(terms);
    add_steps(plan_.timeline, terms, method.scheme, method.steps, textbook);
    plan_.layout = layout_for(terms);
    if (textbook) {
      plan_.equations =
          method.grid == Grid::log ? Equations::textbook_log : Equations::textbook_price;
    }
  }

  [[nodiscard]] const Plan& plan() const { return plan_; }

  [[nodiscard]] NodeValue target(Recorder* recorder) const {
    const LayOut lay_out_twin = [this](const Terms& twin) { return layout_for(twin); };
    if (recorder == nullptr) return checked(value_contract(terms_, plan_, lay_out_twin));
    Picture picture(terms_, plan_);
    const Valuation valuation = value_contract(
        terms_, plan_, lay_out_twin, [&](const Rollback& rollback, const KnockedValue& knocked) {
          picture.observe(rollback, knocked);
        });
    picture.write(*recorder);
    return checked(valuation);
  }

  [[nodiscard]] NodeValue control(const std::optional<BarrierHedge>& hedge) const {
    if (method_.control.kind == Control::none) return {};
    if (method_.control.kind == Control::per_step) {
      return checked(value_claim(terms_, plan_, {.premium_only = true}));
    }
    if (hedge) {
      const double maturity = terms_.maturity();
      return checked(value_claim(
          terms_, plan_,
          {[&](double price) { return hedge->value(maturity, price); },
           [&](double time, double price) { return hedge->stopped_value(time, price); }}));
    }
    const Terms twin = plain_terms(terms_);
    // A mesh that ends at the barrier cannot hold the vanilla.
    const Layout layout = terms_.barrier ? layout_for(twin) : plan_.layout;
    return checked(value_claim(twin, {plan_.timeline, layout, plan_.equations}, {}));
  }

 private:
  [[nodiscard]] Layout layout_for(const Terms& terms) const {
    const bool textbook = is_textbook(method_);
    if (method_.grid == Grid::log) {
      return lay_out(terms, plan_.timeline, {.points = method_.points, .follows_drift = !textbook});
    }
    double level = terms.underlying.spot();
    if (terms.payoff.expression() == nullptr) level = std::max(level, terms.payoff.strike());
    return lay_out_prices(terms, method_.max_spot.value_or(4 * level), method_.points, !textbook);
  }

  [[nodiscard]] NodeValue checked(const Valuation& valuation) const {
    const NodeValue& today = valuation.today;
    if (method_.scheme != Scheme::explicit_ ||
        std::isfinite(today.price + *today.greeks.gamma + *today.greeks.theta)) {
      return today;
    }
    throw InputError("method.steps",
                     "The explicit scheme is unstable on this grid, and overflows. With " +
                         to_text(method_.points, 9) + " points it is stable from " +
                         to_text(stable_steps(terms_, plan_), 12) + " steps.");
  }

  const Terms& terms_;
  FiniteDifference method_;
  Plan plan_;
};

}  // namespace

void check_supported(const Problem& problem, const FiniteDifference& method) {
  if (!std::holds_alternative<BlackScholes>(problem.model) || !has_one_state(problem.contract)) {
    throw InputError("method.kind",
                     "Finite differences price vanilla, digital, barrier and formula contracts "
                     "under Black-Scholes.");
  }
  check_control(problem, method.control);
  if (method.max_spot && *method.max_spot < problem.market.spot) {
    throw InputError("method.maxSpot", "method.maxSpot must be at least the spot, " +
                                           to_text(problem.market.spot) + ".");
  }
  check_size(problem, method);
}

Result price(const Problem& problem, const FiniteDifference& method, Recorder* recorder) {
  const Terms terms(problem);
  std::optional<BarrierHedge> hedge;
  if (is_stopped(method.control.kind)) hedge.emplace(problem, method.control);
  std::vector<Warning> warnings;
  const auto run_at_size = [&](int steps, RunPurpose purpose) {
    const GridRun run(terms, at_size(method, steps));
    if (purpose == RunPurpose::price) warnings = find_flaws(terms, run.plan(), method);
    return LatticeRun{run.target(purpose == RunPurpose::price ? recorder : nullptr),
                      run.control(hedge)};
  };
  Result result = price_with_control(problem, method.control, method.steps, run_at_size, recorder);
  result.warnings.insert(result.warnings.end(), warnings.begin(), warnings.end());
  return result;
}

}  // namespace variate::finite_difference
