#include <array>

#include "pricers/analytic/early_exercise.hpp"
#include "pricers/analytic/fourier_value.hpp"
#include "pricers/spectral_elements/levy_measure.hpp"
#include "pricers/spectral_elements/mesh.hpp"
#include "problem/algorithm.hpp"
#include "problem/bumped_greeks.hpp"
#include "problem/work.hpp"

// `auto`'s value of early exercise and barriers under Lévy models: Galerkin's method on the pricing
// equation, with polynomials of rising degree on a graded mesh. The bound is read from the last
// four levels, whose meshes share no nodes but the contract's own. It converges slowly where a pure
// jump model's drift leads almost exactly to a jump in the value.

namespace variate::spectral {
namespace {

/// The matrices of 1,200 nodes take 70 MB.
constexpr int most_nodes = 1200;

struct Level {
  Discretisation discretisation;
  Outcome outcome;
};

/// Every mesh splits a spike in the distribution that is too near a jump in the value, and so they
/// can agree on a wrong price.
double spike_error(const Landscape& landscape, const Level& level) {
  double width = 0;
  int degree = highest_degree;
  for (const Element& element : level.discretisation.space.elements()) {
    if (element.to < landscape.peak_low || element.from > landscape.peak_high) continue;
    if (element.width() * degree > width * element.degree) {
      width = element.width();
      degree = element.degree;
    }
  }
  const double gap = width / degree;
  double share = 0;
  for (const Hazard& hazard : landscape.hazards) {
    if (hazard.may_jump && hazard.gap() < 2 * gap)
      share = std::max(share, landscape.unresolved_share(hazard.time, 2 / gap));
  }
  return share * level.outcome.largest_jump;
}

/// The levels of one problem, made one at a time within `auto`'s budget.
class Refinement {
 public:
  Refinement(const Problem& problem, double range_tolerance)
      : problem_(problem),
        landscape_(problem, range_tolerance),
        range_error_(range_tolerance / 10) {}

  /// False if the next level is past the limits of work or memory.
  bool refine() {
    if (level_ == levels || !budget_.affords(3 * finest_work())) return false;
    Discretisation discretisation =
        discretise(problem_, landscape_, level_, last_.empty() ? Outcome{} : last_[0].outcome);
    if (discretisation.space.size() > most_nodes) return false;
    std::optional<Outcome> outcome = roll_back(problem_, discretisation, budget_.left());
    budget_.spend(outcome ? outcome->work : budget_.left());
    if (!outcome || !std::isfinite(outcome->value)) return false;
    last_.insert(last_.begin(), {std::move(discretisation), std::move(*outcome)});
    ++level_;
    return true;
  }

  /// An exercise boundary is only found by the first level, so it takes one more to trust them.
  [[nodiscard]] bool has_enough_levels() const {
    return level_ >= (problem_.product.has_early_exercise() ? 4 : 3);
  }
  [[nodiscard]] Estimate estimate() const;
  /// It may refine further, since derivatives settle later than the value.
  void set_greeks(Result& result);

 private:
  [[nodiscard]] double finest_work() const { return last_.empty() ? 0 : last_[0].outcome.work; }
  [[nodiscard]] double change(int age) const {
    return last_[age].outcome.value - last_[age + 1].outcome.value;
  }

  const Problem& problem_;
  Landscape landscape_;
  double range_error_;
  WorkBudget budget_ = WorkBudget::for_automatic();
  int level_ = 0;
  /// The finest comes first.
  std::vector<Level> last_;
};

// The error should fall by 2.5 a level at an exercise boundary, and elsewhere faster. One or two
// small changes could be chance, and changes that fall more slowly than that add up to more.
Estimate Refinement::estimate() const {
  if (level_ < 3) return {0, HUGE_VAL};
  const Outcome& finest = last_[0].outcome;
  const double ratio = change(1) / change(0);
  double error =
      std::max(2 * std::abs(change(0)) / (ratio > 0 ? std::clamp(ratio - 1, 0.4, 1.0) : 1),
               std::abs(change(1)));
  if (level_ > 3)
    error =
        std::max(error, (problem_.product.has_early_exercise() ? 0.4 : 0.1) * std::abs(change(2)));
  if (level_ == 3) error *= 4;
  const double rounding = 1e-11 * std::max(problem_.scale(), std::abs(finest.value));
  return {finest.value, error + finest.boundary_error + spike_error(landscape_, last_[0]) +
                            range_error_ + rounding};
}

void Refinement::set_greeks(Result& result) {
  constexpr double trifling_work = 2e7;
  const double most_work = std::max(finest_work() / 2, trifling_work);
  const auto doubt = [&] {
    return greeks_distance(problem_, last_[0].outcome.greeks, last_[1].outcome.greeks);
  };
  while (doubt() > 1e-4 && finest_work() < most_work && refine()) {
  }
  if (doubt() > 1e-2) result.warnings.push_back(unsettled_greeks_warning());
  result.greeks = last_[0].outcome.greeks;
  const Discretisation& coarser = last_[1].discretisation;
  bump_vega_and_rho(problem_, *result.greeks, [&](const Problem& moved) {
    const std::optional<Outcome> outcome =
        roll_back(moved, coarser, WorkBudget::for_automatic().left());
    return outcome ? outcome->value : NAN;
  });
}

Result price_by_spectral_elements(const Problem& contract, const Accuracy& accuracy) {
  Problem problem = contract;
  if (is_held_to_maturity(problem)) problem.product.early_exercise = {};
  if (problem.product.payoff.is_formula()) {
    // This refuses a formula that has no finite value.
    Problem european = problem;
    european.market.dividends.clear();
    fourier_value(european, 1e-3 * problem.scale());
  }
  Refinement refinement(
      problem, std::clamp(accuracy.target() / problem.scale(), 1e-12, 1e-4) * problem.scale() / 10);
  Estimate estimate{0, HUGE_VAL};
  while (!(refinement.has_enough_levels() && estimate.error <= accuracy.target(estimate.value)) &&
         refinement.refine()) {
    estimate = refinement.estimate();
  }
  if (!std::isfinite(estimate.error)) throw Declined{};
  Result result = bounded_result(estimate, "spectral elements", Evidence::refinement);
  if (problem.greeks) refinement.set_greeks(result);
  return result;
}

bool suits_spectral_elements(const Problem& problem) {
  constexpr std::size_t most_dates = 4000;
  if (!has_levy_measure(problem.dynamics) || schedule_of(problem).size() > most_dates) return false;
  // Jumps of one size with almost no diffusion put the price on a lattice, which no mesh follows.
  const auto* jumps = problem.dynamics.jumps_of<NormalJumps>();
  return jumps == nullptr || jumps->intensity == 0 ||
         16 * std::hypot(jumps->deviation,
                         std::sqrt(problem.dynamics.variance().total(problem.maturity()))) >
             std::abs(jumps->mean);
}

constexpr Features any_market = feature::jumps | feature::rate_curve |
                                feature::proportional_dividends | feature::spot_dividends;
constexpr Features any_barrier = feature::one_barrier | feature::two_barriers |
                                 feature::monitoring | feature::constant_payoff |
                                 feature::uneven_observations | feature::beyond_barrier;

/// Escrowed cash moves a barrier, or a formula's kinks, across the mesh.
constexpr std::array<Scope, 4> spectral_scopes{{
    {.allows = any_market | feature::early_exercise | any_barrier},
    {.allows = any_market.without(feature::spot_dividends) | feature::escrowed_dividends |
               feature::early_exercise},
    {.allows =
         any_market | feature::digital_payoff | feature::formula_payoff | feature::early_exercise},
    {feature::exercise_payoff | feature::formula_payoff | feature::american_exercise,
     any_market | feature::knock_out | feature::continuous_monitoring},
}};

}  // namespace

extern const Algorithm spectral_elements{spectral_scopes, suits_spectral_elements,
                                         price_by_spectral_elements};

}  // namespace variate::spectral
