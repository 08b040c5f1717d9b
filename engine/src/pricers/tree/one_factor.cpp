#include "pricers/tree/one_factor.hpp"

#include <cmath>
#include <optional>

#include "pricers/tree/diagnostics.hpp"
#include "pricers/tree/exercise.hpp"
#include "pricers/tree/extrapolation.hpp"
#include "pricers/tree/induction.hpp"
#include "pricers/tree/nonlinearity_error.hpp"
#include "pricers/tree/stopped.hpp"

namespace variate::tree {
namespace {

/// What one run is for, besides its prices.
struct Extras {
  bool greeks = false;
  Recorder* recorder = nullptr;
  /// Tests a barrier's breaches against this level instead of its own. The tree of half the steps
  /// keeps its own, or the two moves could cancel in the extrapolation.
  std::optional<double> level{};
};

/// Values a problem and its control on trees of any size.
class OneFactorTree {
 public:
  OneFactorTree(const Inputs& inputs, const Tree& method)
      : inputs_(inputs), method_(method), barrier_(inputs.product.barrier()) {
    if (is_stopped(method.control.kind)) hedge_.emplace(inputs.problem, method.control);
    if (method.control.kind == Control::omberg) boundary_ = best_omberg_boundary(inputs.problem);
  }

  [[nodiscard]] LatticeRun run(int size, Extras extras) const {
    const int steps = steps_used(method_.lattice, size);
    const LatticeRun fine = run_tree(steps, extras);
    if (!method_.extrapolate) return fine;
    const int half = steps_used(method_.lattice, steps / 2);
    const double ratio = static_cast<double>(steps) / half;
    return extrapolate(fine, run_tree(half, {extras.greeks}),
                       is_second_order() ? ratio * ratio : ratio);
  }

  /// Empty for a control whose exact value `price_with_control` finds itself.
  [[nodiscard]] ExactControl exact_control() const {
    if (!boundary_) return {};
    return [moved = inputs_.problem, boundary = *boundary_](double spot) mutable {
      moved.market.spot = spot;
      return omberg_value(moved, boundary);
    };
  }

 private:
  [[nodiscard]] bool is_second_order() const {
    return method_.lattice == Lattice::leisen_reimer && !method_.smoothing && barrier_ == nullptr &&
           !inputs_.product.has_early_exercise();
  }

  [[nodiscard]] LatticeRun run_tree(int steps, const Extras& extras) const {
    const Mesh mesh(inputs_, method_, steps);
    const double level = barrier_ == nullptr ? 0 : extras.level.value_or(barrier_->level);
    const auto target = barrier_ == nullptr ? make_option(mesh) : make_barrier(mesh, level);
    LatticeRun values{induct(mesh, *target, extras.greeks, extras.recorder)};
    if (const auto control = make_control(mesh, level)) {
      values.control = induct(mesh, *control, extras.greeks);
    }
    if (!mesh.has_valid_probabilities() &&
        !std::isfinite(values.target.price + values.control.price)) {
      refuse_invalid_probabilities(inputs_, method_.lattice, steps);
    }
    return values;
  }

  [[nodiscard]] std::unique_ptr<Claim> make_control(const Mesh& mesh, double level) const {
    if (hedge_) return make_hedge(mesh, level, *hedge_);
    if (boundary_) return make_omberg(mesh, *boundary_);
    if (method_.control.kind == Control::per_step) return make_premium(mesh);
    if (method_.control.kind == Control::european) return std::make_unique<Rollback>(mesh);
    return nullptr;
  }

  const Inputs& inputs_;
  const Tree& method_;
  const BarrierLevel* barrier_;
  std::optional<BarrierHedge> hedge_;
  std::optional<ExponentialBoundary> boundary_;
};

void warn_of_steps(const Inputs& inputs, const Tree& method, std::vector<Warning>& warnings) {
  std::optional<Warning> warning = long_step_warning(inputs, method, method.steps, "method.steps");
  if (!warning && is_fitted(method.control)) {
    warning = long_step_warning(inputs, method, method.control.fit_from, "method.fitFrom");
  }
  if (warning) warnings.push_back(*warning);
  const auto times_of = [&](int steps) {
    return equal_variance_times(inputs.variance, inputs.maturity,
                                steps_used(method.lattice, steps));
  };
  warn_of_dates(inputs.problem, std::cref(times_of), method.steps, warnings);
}

}  // namespace

Result price_one_factor(const Problem& problem, const Tree& method, Recorder* recorder) {
  const Inputs inputs(problem);
  const OneFactorTree tree(inputs, method);
  const auto run = [&](int size, RunPurpose purpose) {
    return tree.run(size, purpose == RunPurpose::fit ? Extras{} : Extras{problem.greeks, recorder});
  };
  Result result = price_with_control(problem, method.control, method.steps, std::cref(run),
                                     recorder, tree.exact_control());
  warn_of_steps(inputs, method, result.warnings);
  if (!problem.product.barriers.empty()) {
    warn_of_barrier(
        inputs, method, [&](double level) { return tree.run(method.steps, {.level = level}); },
        result);
  }
  warn_of_jumps(inputs, method, result);
  if (inputs.payoff.is_formula() && result.warnings.empty()) {
    Tree plain = method;
    plain.control = {};
    const auto price_on_tree = [&](const Problem& other) {
      const Inputs other_inputs(other);
      return OneFactorTree(other_inputs, plain).run(method.steps, {}).target.price;
    };
    warn_of_steep_payoff(inputs, method, price_on_tree, result);
  }
  return result;
}

}  // namespace variate::tree
