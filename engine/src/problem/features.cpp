#include "problem/features.hpp"

#include <algorithm>
#include <array>

#include "request/overloaded.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

/// In the order of their bits.
constexpr std::array<std::string_view, feature::count> feature_names{
    "a digital payoff",
    "a payoff that is not a call's or a put's",
    "American exercise",
    "Bermudan exercise",
    "a separate payoff on exercise",
    "a knock-out barrier",
    "a knock-in barrier",
    "two barriers",
    "an arithmetic average",
    "a geometric average",
    "a running maximum or minimum",
    "a floating strike",
    "continuous monitoring",
    "discrete monitoring",
    "a basket",
    "more than two assets",
    "local volatility",
    "Heston's stochastic variance",
    "Hull and White's stochastic variance",
    "jumps",
    "variance gamma or NIG jumps",
    "CGMY jumps",
    "a rate or yield curve",
    "a volatility curve",
    "proportional dividends",
    "cash dividends",
    "cash dividends under the \"spot\" model",
    "a fixed payment",
    "unevenly spaced dates",
    "a spot that is past the barrier",
    "an earlier maximum or minimum",
    "an option on an option",
    "a choice between options",
    "a strike that is set later"};
static_assert(!feature_names.back().empty(), "Every feature needs a name.");

constexpr Features only_if(bool condition, Features features) {
  return condition ? features : Features{};
}

// These bind every member by name, so that a new member does not compile until it has a feature.

Features features_of(const FirstStage& stage) {
  switch (stage.kind) {
    case FirstStage::Kind::option_on_value: return feature::option_on_value;
    case FirstStage::Kind::choice: return feature::choice;
    case FirstStage::Kind::strike_setting: return feature::strike_setting;
  }
  return {};
}

bool is_uneven(const std::vector<double>& dates, double maturity, double elapsed) {
  for (std::size_t index = 0; index < dates.size(); ++index) {
    const double share = static_cast<double>(index + 1) / static_cast<double>(dates.size());
    if (std::abs(dates[index] + elapsed - share * (maturity + elapsed)) > same_date) return true;
  }
  return false;
}

Features features_of(const Product& product, double spot, double elapsed) {
  using namespace feature;
  const auto& [maturity, payoff, exercise, barriers, knock, average, extreme, floating,
               observations, observes_today, extreme_so_far, first_stage, combination, scale] =
      product;
  const auto& [american, exercise_dates, paid_on_exercise] = exercise;
  Features found =
      only_if(payoff.is_formula(), formula_payoff) |
      only_if(payoff.is_constant(), constant_payoff) |
      only_if(payoff.is_digital(), digital_payoff) | only_if(american, american_exercise) |
      only_if(!exercise_dates.empty(), bermudan_exercise) |
      only_if(paid_on_exercise.has_value(), exercise_payoff) |
      only_if(barriers.size() > 1, two_barriers) | only_if(extreme.has_value(), running_extreme) |
      only_if(floating, floating_strike) | only_if(extreme_so_far.has_value(), past_extreme) |
      only_if(is_uneven(observations, maturity, elapsed), uneven_observations);
  for (const BarrierLevel& barrier : barriers) {
    found |= only_if(!observes_today && barrier.is_breached(spot), beyond_barrier);
  }
  if (first_stage) found |= features_of(*first_stage);
  if (!barriers.empty()) found |= knock == Knock::out ? knock_out : knock_in;
  if (average) found |= average->geometric ? geometric_average : arithmetic_average;
  if (product.is_path_dependent()) {
    found |= observations.empty() ? continuous_monitoring : discrete_monitoring;
  }
  if (combination) found |= basket | only_if(combination->weights.size() > 2, many_assets);
  return found;
}

Features features_of(const Jumps& jumps) {
  using namespace feature;
  return std::visit(Overloaded{[](const NormalJumps&) { return poisson_jumps; },
                               [](const DoubleExponentialJumps&) { return poisson_jumps; },
                               [](const VarianceGammaJumps&) { return subordinated_jumps; },
                               [](const NormalInverseGaussianJumps&) { return subordinated_jumps; },
                               [](const TemperedStableJumps&) { return tempered_stable_jumps; }},
                    jumps);
}

bool changes_before(const Curve& curve, double maturity) {
  return !curve.points.empty() && !TermStructure::of_rates(curve).is_flat_until(maturity);
}

Features features_of(const Dynamics& dynamics, double maturity) {
  using namespace feature;
  const auto& [volatility, local, square_root, lognormal, assets, jump_process] = dynamics;
  return only_if(volatility && !dynamics.variance().is_flat_until(maturity), volatility_curve) |
         only_if(local.has_value(), local_volatility) |
         only_if(square_root.has_value(), square_root_variance) |
         only_if(lognormal.has_value(), lognormal_variance) | only_if(assets.has_value(), basket) |
         (jump_process ? features_of(*jump_process) : Features{});
}

Features features_of(const Market& market, double maturity) {
  using namespace feature;
  // The kind of underlying and the forwards are already in the yield, and the date in the times.
  const auto& [spot, rate, yield, listed_dividends, dividend_model, assets, kind, forwards, date] =
      market;
  Features found =
      only_if(changes_before(rate, maturity) || changes_before(yield, maturity), rate_curve);
  for (const Asset& asset : assets) {
    found |= only_if(changes_before(asset.yield, maturity), rate_curve);
  }
  if (listed_dividends.empty()) return found;
  const Underlying underlying(market, maturity);
  if (underlying.has_cash()) {
    found |= dividend_model == DividendModel::spot ? spot_dividends : escrowed_dividends;
  }
  // A dividend too small to change a double still has its date.
  const bool proportional = underlying.has_dividends() &&
                            (underlying.payments().back().retained < 1 || !underlying.has_cash());
  return found | only_if(proportional, proportional_dividends);
}

int count_of(Features features) {
  int count = 0;
  for (int index = 0; index < feature::count; ++index) {
    count += features.has_any(Features::single(index)) ? 1 : 0;
  }
  return count;
}

/// Monitoring only qualifies a barrier, average or extreme, so it is named only if it alone is at
/// fault.
std::string describe_fault(Features features) {
  const Features main = features.without(feature::monitoring);
  return describe(main.empty() ? features : main);
}

/// As few of the features as no one scope takes together.
Features smallest_clash(Scopes scopes, Features features) {
  const auto clashes = [scopes](Features some) {
    return std::none_of(scopes.begin(), scopes.end(), [some](const Scope& scope) {
      return (scope.needs | scope.allows).has_all(some);
    });
  };
  if (!clashes(features)) return {};
  for (int index = feature::count; index-- > 0;) {
    const Features fewer = features.without(Features::single(index));
    if (clashes(fewer)) features = fewer;
  }
  return features;
}

}  // namespace

Features features_of(const Problem& problem) {
  return features_of(problem.product, problem.market.spot, problem.elapsed) |
         features_of(problem.dynamics, problem.maturity()) |
         features_of(problem.market, problem.maturity());
}

std::string describe(Features features) {
  std::string text;
  int left = count_of(features);
  for (int index = 0; index < feature::count; ++index) {
    if (!features.has_any(Features::single(index))) continue;
    text += feature_names[index];
    if (--left > 0) text += left == 1 ? " and " : ", ";
  }
  return text;
}

bool covers(Scopes scopes, Features features) {
  return std::any_of(scopes.begin(), scopes.end(),
                     [features](const Scope& scope) { return scope.covers(features); });
}

void check_covered(Scopes scopes, const Problem& problem, std::string_view pricer) {
  const Features features = features_of(problem);
  if (covers(scopes, features)) return;
  std::string reason;
  if (const Features clash = smallest_clash(scopes, features); !clash.empty()) {
    reason = " does not handle " + describe(clash) + (count_of(clash) > 1 ? " together" : "");
  } else {
    const Scope& nearest = *std::find_if(scopes.begin(), scopes.end(), [&](const Scope& scope) {
      return (scope.needs | scope.allows).has_all(features);
    });
    reason = " needs " + describe_fault(nearest.needs.without(features));
  }
  throw InputError("method.kind", std::string(pricer) + reason + ".");
}

}  // namespace variate
