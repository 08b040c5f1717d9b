#include "pricers/finite_difference/finite_difference.hpp"

#include <algorithm>

#include "pricers/analytic/european.hpp"
#include "pricers/control/barrier_hedge.hpp"
#include "pricers/control/lattice_control.hpp"
#include "pricers/finite_difference/picture.hpp"
#include "pricers/finite_difference/size_limit.hpp"
#include "pricers/finite_difference/soundness.hpp"
#include "pricers/finite_difference/stability.hpp"
#include "pricers/finite_difference/valuation.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate::finite_difference {
namespace {

bool is_textbook(const FiniteDifference& method) {
  return method.textbook.value_or(method.grid == Grid::price);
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

  [[nodiscard]] Valuation target(Recorder* recorder) const {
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

  [[nodiscard]] Valuation control(const std::optional<BarrierHedge>& hedge) const {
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
      // Narrower cells would only harm the two schemes that have explicit steps.
      const bool crowded = !textbook && (method_.scheme == Scheme::crank_nicolson ||
                                         method_.scheme == Scheme::implicit);
      return lay_out(
          terms, plan_.timeline,
          {.points = method_.points, .crowding = crowded ? 1.2 : 0, .follows_drift = !textbook});
    }
    double level = terms.underlying.spot();
    if (terms.payoff.expression() == nullptr) level = std::max(level, terms.payoff.strike());
    return lay_out_prices(terms, method_.max_spot.value_or(4 * level), method_.points, !textbook);
  }

  [[nodiscard]] Valuation checked(const Valuation& valuation) const {
    const NodeValue& today = valuation.today;
    if (method_.scheme != Scheme::explicit_ ||
        std::isfinite(today.price + *today.greeks.gamma + *today.greeks.theta)) {
      return valuation;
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

/// A formula can grow in ways that no rule of thumb foresees, so the grid is tried on its European.
std::vector<Warning> check_formula(const Problem& problem, const FiniteDifference& method) {
  Problem twin = european_twin(problem);
  if (twin.market.dividend_model == DividendModel::spot) twin.market.dividends.clear();
  const Terms terms(twin);
  const double exact = EuropeanValue(terms.payoff, terms.underlying, terms.variance,
                                     0)(terms.underlying.initial_state());
  const double on_grid = GridRun(terms, method).target(nullptr).today.price;
  return compare_with_exact(on_grid, exact, terms.underlying.spot(), method);
}

}  // namespace

void check_supported(const Problem& problem, const FiniteDifference& method) {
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
    const Valuation target = run.target(purpose == RunPurpose::price ? recorder : nullptr);
    if (purpose == RunPurpose::price) warnings = find_flaws(terms, run.plan(), method, target);
    return LatticeRun{target.today, run.control(hedge).today};
  };
  Result result = price_with_control(problem, method.control, method.steps, run_at_size, recorder);
  if (warnings.empty() && terms.payoff.expression() != nullptr) {
    warnings = check_formula(problem, method);
  }
  result.warnings.insert(result.warnings.end(), warnings.begin(), warnings.end());
  return result;
}

}  // namespace variate::finite_difference
