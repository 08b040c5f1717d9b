#include "pricers/tree/one_factor_tree.hpp"

#include <cmath>

#include "pricers/tree/diagnostics.hpp"
#include "pricers/tree/exercise.hpp"
#include "pricers/tree/extrapolation.hpp"
#include "pricers/tree/induction.hpp"
#include "pricers/tree/path_layers.hpp"
#include "pricers/tree/path_rollback.hpp"
#include "pricers/tree/two_stages.hpp"

namespace variate::tree {
namespace {

NodeValue value_product(const Mesh& mesh, const Tree& method, const TestedBarriers& tested,
                        bool greeks, Recorder* recorder) {
  const Product& product = mesh.inputs().product;
  if (carries_path(product)) return induct_with_path(mesh, method, recorder);
  const auto claim = product.first_stage ? make_two_stages(mesh)
                     : tested.empty()    ? make_option(mesh)
                                         : make_barrier(mesh, tested);
  return induct(mesh, *claim, greeks, recorder);
}

}  // namespace

OneFactorTree::OneFactorTree(const Inputs& inputs, const Tree& method)
    : inputs_(inputs), method_(method) {
  const Problem& problem = inputs.problem;
  const Control control = method.control.kind;
  if (is_option_strip(inputs.product, control)) {
    strip_.emplace(inputs);
  } else if (is_stopped(control)) {
    hedge_.emplace(problem, method.control);
  } else if (control == Control::omberg) {
    boundary_ = best_omberg_boundary(problem);
  } else if (control == Control::geometric) {
    twin_ = control_twin(problem, control);
  } else if (control == Control::black_scholes) {
    // `make_european_barrier` needs to know of an American's exercise at the breach.
    twin_ = control_twin(problem, control).with(inputs.product);
  } else if (control == Control::european && !inputs.product.barriers.empty()) {
    european_has_barriers_ = !european_twin(problem).product.barriers.empty();
  }
}

LatticeRun OneFactorTree::run(int size, Extras extras) const {
  const int steps = steps_used(method_.lattice, size);
  const LatticeRun fine = run_tree(steps, extras);
  if (!method_.extrapolate) return fine;
  const int half = steps_used(method_.lattice, steps / 2);
  const LatticeRun coarse =
      run_tree(half, {.greeks = extras.greeks, .control_only = extras.control_only});
  return extrapolate(fine, coarse, std::pow(static_cast<double>(steps) / half, order()));
}

ExactControl OneFactorTree::exact_control() const {
  if (strip_) return [this](double spot) { return strip_->value(spot); };
  if (!boundary_) return {};
  return [moved = inputs_.problem, boundary = *boundary_](double spot) mutable {
    moved.market.spot = spot;
    return omberg_value(moved, boundary);
  };
}

double OneFactorTree::order() const {
  const Product& product = inputs_.product;
  if (product.extreme && product.observations.empty()) return 0.5;
  const bool second = method_.lattice == Lattice::leisen_reimer && !method_.smoothing &&
                      product.is_plain() && !product.has_early_exercise();
  return second ? 2 : 1;
}

LatticeRun OneFactorTree::run_tree(int steps, const Extras& extras) const {
  const Mesh mesh(inputs_, method_, steps);
  const TestedBarriers& tested =
      extras.barriers != nullptr ? *extras.barriers : inputs_.product.barriers;
  LatticeRun values;
  if (!extras.control_only) {
    values.target = value_product(mesh, method_, tested, extras.greeks, extras.recorder);
  }
  values.control = value_control(mesh, tested, extras.greeks);
  if (!mesh.has_valid_probabilities() &&
      !std::isfinite(values.target.price + values.control.price)) {
    refuse_invalid_probabilities(inputs_, method_.lattice, steps);
  }
  return values;
}

NodeValue OneFactorTree::value_control(const Mesh& mesh, const TestedBarriers& tested,
                                       bool greeks) const {
  if (!twin_) {
    const auto control = make_control(mesh, tested);
    return control ? induct(mesh, *control, greeks) : NodeValue{};
  }
  const Inputs inputs(*twin_);
  const Mesh own(inputs, method_, mesh.steps());
  if (tested.empty()) return value_product(own, method_, tested, greeks, nullptr);
  return induct(own, *make_european_barrier(own, tested), greeks);
}

std::unique_ptr<Claim> OneFactorTree::make_control(const Mesh& mesh,
                                                   const TestedBarriers& tested) const {
  if (strip_) return make_strip(mesh, *strip_);
  if (hedge_) return make_hedge(mesh, tested, *hedge_);
  if (boundary_) return make_omberg(mesh, *boundary_);
  if (european_has_barriers_) return make_european_barrier(mesh, tested);
  if (method_.control.kind == Control::per_step) return make_premium(mesh);
  if (method_.control.kind == Control::european) return std::make_unique<Rollback>(mesh);
  return nullptr;
}

}  // namespace variate::tree
