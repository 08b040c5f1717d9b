#include "pricers/tree/nonlinearity_error.hpp"

#include <algorithm>
#include <cmath>

#include "math/normal.hpp"
#include "pricers/tree/branching.hpp"
#include "pricers/tree/diagnostics.hpp"
#include "problem/features.hpp"
#include "request/text.hpp"

namespace variate::tree {
namespace {

/// Richardson's 2·P(n) − P(n/2) adds the errors of two trees when they do not move together.
constexpr double extrapolation_penalty = 3.5;

/// Warns if `error_at` the tree's own steps is too large, and names the next size where it is not.
void warn_of_misplacement(const Inputs& inputs, const Tree& method, const char* code,
                          const std::string& subject, const std::function<double(int)>& error_at,
                          Result& result) {
  const double allowed = allowed_error(inputs.problem, result.price);
  const double error = error_at(method.steps);
  if (!(error > allowed)) return;
  int steps = method.steps + 1;
  // The advice aims well under the limit, since the error is only an estimate from this size.
  while (steps <= most_steps && error_at(steps) > 0.1 * allowed) steps += 1 + steps / 5000;
  const std::string advice =
      steps > most_steps ? "Use finite differences."
                         : "It matters little if method.steps is " + std::to_string(steps) + ".";
  result.warnings.push_back({code, "method.steps",
                             subject + " falls between nodes, which can move the price by about " +
                                 to_text(error, 2) + ". " + advice});
}

/// How far a position, in spacings from a node, is from midway between two.
double off_midway(double position) { return std::abs(position - std::floor(position) - 0.5); }

/// How far, in the logarithm of the price, the tree moves the barrier. `even` says that its
/// observations are the same variance apart.
double misplacement(const Inputs& inputs, const Tree& method, const BarrierLevel& barrier,
                    bool even, int steps) {
  const auto observations = static_cast<int>(inputs.product.observations.size());
  const Branching branching(inputs, method.lattice, steps_used(method.lattice, steps));
  const double spacing = branching.spacing();
  const bool binomial = branching.branches() == 2;
  const bool fixed =
      is_centred(method.lattice) && !inputs.underlying.has_dividends() && !method.extrapolate;
  const double distance = std::abs(std::log(barrier.level / inputs.underlying.spot()));
  // Even a well-placed barrier has the tree's usual error, which acts like this much of a move.
  const double residue = inputs.deviation() / steps;
  if (observations == 0) {
    // It acts at the first layer of nodes at or past it (Boyle and Lau 1994).
    const double layer = binomial ? 0.5 * spacing : spacing;
    return residue + (fixed ? std::ceil(distance / layer - 1e-9) * layer - distance : layer);
  }
  // It acts midway between the nodes on either side, which is the same place on every date only
  // if the dates are on steps that have the same nodes.
  const int period = (binomial ? 2 : 1) * observations;
  const bool same = fixed && even && steps % period == 0;
  return residue * std::sqrt(observations) / 3 +
         spacing * (same ? off_midway(distance / spacing) : 0.5);
}

/// What the payoff's jumps cost: each one's size, times the chance of ending between it and the
/// place midway between nodes where the tree has it.
class PayoffJumpError {
 public:
  PayoffJumpError(const Inputs& inputs, const Tree& method) : inputs_(inputs), method_(method) {
    const double high = inputs.final_price(6 + inputs.deviation());
    const double low = std::max(inputs.final_price(-6), 1e-200 * high);
    if (!(low > 0 && low < high && std::isfinite(high))) return;
    const Underlying& underlying = inputs.underlying;
    const PriceMap prices = underlying.price_map(inputs.maturity, Side::after);
    const double cash_dividends = underlying.has_spot_dividends() ? underlying.cash_value() : 0;
    const double median = std::log1p(-std::min(cash_dividends / underlying.spot(), 0.99)) +
                          underlying.carry(0, inputs.maturity) -
                          0.5 * inputs.variance.total(inputs.maturity);
    for (const double price : inputs.payoff.breaks(cash_dividends > 0 ? 1e-6 * low : low, high)) {
      const double place = std::log(prices.state(price) / underlying.initial_state());
      if (!std::isfinite(place)) continue;
      const double z = (place - median) / inputs.deviation();
      jumps_.push_back({place, slope_at(price, z), price, z});
    }
  }

  double operator()(int steps) const {
    steps = steps_used(method_.lattice, steps);
    const Branching branching(inputs_, method_.lattice, steps);
    const double spacing = branching.spacing();
    double total = 0;
    for (const Jump& jump : jumps_) total += jump.slope * spacing * share(jump, spacing, steps);
    for (const Jump& jump : jumps_) total = std::max(total, missed_peak(jump, spacing));
    return total * (method_.extrapolate ? extrapolation_penalty : 1);
  }

 private:
  struct Jump {
    /// The logarithm of its state, as a multiple of today's.
    double place;
    /// The change in the price for each unit that it is moved.
    double slope;
    double price;
    /// Its distance from the median, in deviations.
    double z;
  };

  /// What it costs if a formula peaks or dips at this break, and the nodes fall on either side.
  [[nodiscard]] double missed_peak(const Jump& jump, double spacing) const {
    if (inputs_.payoff.shape() != Payoff::Shape::formula) return 0;
    const double here = inputs_.payoff(jump.price);
    const auto fall = [&](double spacings) {
      return here - inputs_.payoff(jump.price * std::exp(spacings * spacing));
    };
    const double left = fall(-0.5);
    const double right = fall(0.5);
    if (left * right <= 0) return 0;
    // A peak that the nodes follow has at most a quarter of its fall so near. Its error is
    // ordinary.
    if (3 * std::abs(left + right) < std::abs(fall(-2) + fall(2))) return 0;
    const double height = std::min(std::abs(left), std::abs(right));
    if (left > 0 && inputs_.product.has_early_exercise())
      return height * chance_of_reaching(jump.price, jump.z);
    return 0.5 * height * spacing * normal_density(jump.z) / inputs_.deviation();
  }

  /// At least the chance that the price touches a break at some time, given its distance `z` from
  /// the final median. The half deviation of slack allows for dividends and curves.
  [[nodiscard]] double chance_of_reaching(double price, double z) const {
    const double from_today = std::log(price / inputs_.underlying.spot()) / inputs_.deviation();
    if (from_today * z <= 0) return 1;
    const double distance = std::max(std::min(std::abs(from_today), std::abs(z)) - 0.5, 0.0);
    return std::exp(-0.5 * distance * distance);
  }

  /// For a break `z` deviations from the median.
  [[nodiscard]] double slope_at(double price, double z) const {
    const auto pays = [&](double change) { return inputs_.payoff(price * (1 + change)); };
    const double height = std::abs(pays(1e-9) - pays(-1e-9)) / inputs_.deviation();
    const double discount = inputs_.underlying.discount(0, inputs_.maturity);
    if (!inputs_.product.has_early_exercise()) return discount * height * normal_density(z);
    // A holder who can exercise waits for a jump or a cap as for a barrier, at every date.
    constexpr double nudge = 1e-6;
    const double bend = (pays(nudge) - pays(2 * nudge) + pays(-nudge) - pays(-2 * nudge)) / nudge;
    return std::max(discount, 1.0) * (1.6 * height + std::max(bend, 0.0)) *
           chance_of_reaching(price, z);
  }

  /// The share of a spacing by which the tree moves a jump.
  [[nodiscard]] double share(const Jump& jump, double spacing, int steps) const {
    if (inputs_.product.has_early_exercise() || inputs_.underlying.has_spot_dividends()) return 0.5;
    if (method_.lattice == Lattice::leisen_reimer) return 0;
    if (method_.lattice == Lattice::adaptive_mesh) return 0.25;
    if (!is_centred(method_.lattice) || method_.extrapolate) return 0.5;
    const double position = jump.place / spacing + 0.5 * (branches_of(method_.lattice) - 1) * steps;
    // A digital pays half at a node on its strike, which is as good as lying midway.
    const bool halved = jump.place == 0 && inputs_.payoff.shape() != Payoff::Shape::formula;
    return halved ? 0 : off_midway(position);
  }

  const Inputs& inputs_;
  const Tree& method_;
  std::vector<Jump> jumps_;
};

}  // namespace

void warn_of_barrier(const Inputs& inputs, const Tree& method,
                     const std::function<LatticeRun(const TestedBarriers&)>& run_at,
                     Result& result) {
  const TestedBarriers& barriers = inputs.product.barriers;
  const auto observations = static_cast<int>(inputs.product.observations.size());
  const Branching branching(inputs, method.lattice, steps_used(method.lattice, method.steps));
  // The probe moves the barrier inward by the least distance that changes the nodes on every date.
  // A dividend can put the breaches on one date, as an observation does.
  const bool layered =
      observations == 0 && branching.branches() == 2 && !inputs.underlying.has_dividends();
  const double distance = branching.spacing() * (layered ? 0.5 : 1);
  // A twin without the dividends has the barrier in another place among its nodes.
  const bool shares_nodes =
      method.control.kind != Control::black_scholes || !inputs.underlying.has_dividends();
  std::vector<double> slopes;
  for (std::size_t index = 0; index < barriers.size(); ++index) {
    TestedBarriers moved = barriers;
    moved[index].level *= std::exp(moved[index].is_up() ? -distance : distance);
    const LatticeRun probe = run_at(moved);
    double change = probe.target.price - result.plain.value_or(result.price);
    if (result.control && shares_nodes) {
      change -= result.control->coefficient * (probe.control.price - result.control->numerical);
    }
    // Extrapolation has already doubled the larger tree's change.
    slopes.push_back(std::abs(change) / distance *
                     (method.extrapolate ? extrapolation_penalty / 2 : 1));
  }
  const bool even = !features_of(inputs.problem)
                         .has_any(feature::uneven_observations | feature::volatility_curve);
  const auto error_at = [&](int steps) {
    double error = 0;
    for (std::size_t index = 0; index < barriers.size(); ++index) {
      error += slopes[index] * misplacement(inputs, method, barriers[index], even, steps);
    }
    return error;
  };
  warn_of_misplacement(inputs, method, "barrier-between-nodes",
                       barriers.size() == 1 ? "The barrier" : "A barrier", error_at, result);
}

void warn_of_jumps(const Inputs& inputs, const Tree& method, Result& result) {
  if (inputs.payoff.shape() == Payoff::Shape::vanilla || inputs.payoff.is_constant()) return;
  const bool exact_at_maturity =
      method.smoothing || method.control.kind == Control::per_step ||
      (result.control && std::abs(result.control->coefficient - 1) < 0.1);
  if (exact_at_maturity && !inputs.product.has_early_exercise()) return;
  warn_of_misplacement(inputs, method, "jump-between-nodes",
                       "A jump, a cap or a peak in the payoff", PayoffJumpError(inputs, method),
                       result);
}

}  // namespace variate::tree
