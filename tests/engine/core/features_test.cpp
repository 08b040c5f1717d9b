#include "problem/features.hpp"

#include <functional>

#include "automatic/algorithms.hpp"
#include "dispatch/dispatch.hpp"
#include "pricers/analytic/analytic.hpp"
#include "pricers/convolution/convolution.hpp"
#include "pricers/finite_difference/finite_difference.hpp"
#include "pricers/fourier/fourier.hpp"
#include "pricers/monte_carlo/monte_carlo.hpp"
#include "pricers/tree/tree.hpp"
#include "support/support.hpp"

namespace variate::testing {
namespace {

Problem plain_put() {
  return problem_of({Vanilla{Right::put, 100, 1}, {.spot = 100, .rate = 0.08}, BlackScholes{0.2}});
}

/// One way to change a problem by hand, as the description of a new contract or model might.
struct Change {
  Features gives;
  std::function<void(Problem&)> apply;
};

void add_assets(Problem& problem, std::size_t count) {
  problem.product.basket = Combination{Combine::sum, std::vector(count, 1.0 / count)};
  problem.product.scale = 100;
  problem.market.assets.assign(count, {100});
  CorrelatedAssets assets{std::vector(count, 0.2), std::vector(count, std::vector(count, 0.0))};
  for (std::size_t asset = 0; asset < count; ++asset) assets.correlation[asset][asset] = 1;
  problem.dynamics = {.correlated_assets = assets};
}

std::vector<Change> product_changes() {
  using namespace feature;
  const BarrierLevel lower{Direction::down, 80};
  const BarrierLevel upper{Direction::up, 110};
  const std::vector<double> dates = equally_spaced_dates(4, 1);
  return {
      {digital_payoff,
       [](Problem& p) { p.product.payoff = Payoff::asset_digital(Right::put, 100); }},
      {formula_payoff, [](Problem& p) { p.product.payoff = Payoff::formula("abs(S - 100)"); }},
      {american_exercise, [](Problem& p) { p.product.early_exercise.american = true; }},
      {bermudan_exercise,
       [](Problem& p) {
         p.product.early_exercise = {false, {0.3, 0.6}};
       }},
      {exercise_payoff,
       [](Problem& p) {
         p.product.early_exercise = {true, {}, Payoff::vanilla(Right::put, 102)};
       }},
      {knock_out | continuous_monitoring, [=](Problem& p) { p.product.barriers = {lower}; }},
      {knock_in | discrete_monitoring,
       [=](Problem& p) {
         p.product.barriers = {upper};
         p.product.knock = Knock::in;
         p.product.observations = dates;
       }},
      {two_barriers,
       [=](Problem& p) {
         p.product.barriers = {lower, upper};
       }},
      {arithmetic_average,
       [=](Problem& p) {
         p.product.average = RunningAverage{};
         p.product.observations = dates;
       }},
      {geometric_average,
       [=](Problem& p) {
         p.product.average = RunningAverage{.geometric = true};
         p.product.observations = dates;
       }},
      {running_extreme, [](Problem& p) { p.product.extreme = RunningExtreme::lowest; }},
      {floating_strike,
       [](Problem& p) {
         p.product.payoff = Payoff::vanilla(Right::put, 0);
         p.product.floating_strike = true;
         if (!p.product.average) p.product.extreme = RunningExtreme::highest;
       }},
      {constant_payoff,
       [=](Problem& p) {
         p.product.payoff = Payoff::constant(10);
         p.product.barriers = {lower};
       }},
      {uneven_observations,
       [=](Problem& p) {
         if (!p.product.is_path_dependent()) p.product.barriers = {lower};
         p.product.observations = {0.1, 0.5, 0.7};
       }},
      {beyond_barrier,
       [=](Problem& p) {
         p.product.barriers = {{Direction::up, 99}};
         p.product.observations = dates;
         p.product.observes_today = false;
       }},
      {past_extreme,
       [](Problem& p) {
         p.product.extreme = RunningExtreme::lowest;
         p.product.past_extreme = 85;
       }},
      {option_on_value,
       [](Problem& p) {
         p.product.first_stage = {FirstStage::Kind::option_on_value, 0.5,
                                  Payoff::vanilla(Right::call, 3)};
       }},
      {choice,
       [](Problem& p) {
         p.product.first_stage = {FirstStage::Kind::choice, 0.5, Payoff::vanilla(Right::call, 100)};
       }},
      {strike_setting,
       [](Problem& p) {
         p.product.payoff.set_strike(1);
         p.product.first_stage = {FirstStage::Kind::strike_setting, 0.7};
       }},
  };
}

std::vector<Change> model_and_market_changes() {
  using namespace feature;
  const auto by_model = [](const auto& model) {
    return [model](Problem& p) { p.dynamics = describe_model(model); };
  };
  const auto by_dividend = [](Dividend dividend, DividendModel model) {
    return [=](Problem& p) {
      p.market.dividends.push_back(dividend);
      p.market.dividend_model = model;
    };
  };
  return {
      {local_volatility, by_model(Cev{3, 0.5})},
      {square_root_variance, by_model(Heston{0.09, 1, 0.09, 0.3, -0.5})},
      {lognormal_variance, by_model(HullWhite{0.09, 1})},
      {poisson_jumps, by_model(Merton{0.2, 1, -0.1, 0.2})},
      {subordinated_jumps, by_model(VarianceGamma{0.3, 0.2, -0.1})},
      {tempered_stable_jumps, by_model(Cgmy{1, 5, 10, 0.5})},
      {volatility_curve, by_model(BlackScholes{Curve({{0.5, 0.2}, {1, 0.3}})})},
      {rate_curve,
       [](Problem& p) {
         p.market.rate = Curve({{0.5, 0.08}, {1, 0.04}});
       }},
      {proportional_dividends, by_dividend({.time = 0.4, .fraction = 0.05}, {})},
      {escrowed_dividends, by_dividend({0.4, 5}, DividendModel::escrowed)},
      {spot_dividends, by_dividend({0.4, 5}, DividendModel::spot)},
  };
}

std::vector<Change> every_change() {
  std::vector<Change> changes = product_changes();
  for (Change& change : model_and_market_changes()) changes.push_back(std::move(change));
  changes.push_back({feature::basket, [](Problem& p) { add_assets(p, 2); }});
  changes.push_back({feature::many_assets, [](Problem& p) { add_assets(p, 3); }});
  return changes;
}

std::vector<std::pair<Method, Scopes>> named_methods() {
  return {{Analytic{}, analytic::scopes},
          {Tree{.steps = 100}, tree::scopes},
          {FiniteDifference{.steps = 50, .points = 100}, finite_difference::scopes},
          {MonteCarlo{.paths = 2000}, monte_carlo::scopes},
          {Fft{}, fourier::scopes},
          {Convolution{.points = 128}, convolution::scopes}};
}

/// The refusal's field and message, or nothing.
std::string refusal(const Problem& problem, const Method& method) {
  try {
    check_supported(problem, method);
  } catch (const InputError& error) {
    return error.field() + ": " + error.what();
  }
  return "";
}

}  // namespace

TEST_CASE("each feature is derived from the problem, and a plain European has none") {
  CHECK(features_of(plain_put()).empty());
  Features seen;
  for (const Change& change : every_change()) {
    Problem problem = plain_put();
    change.apply(problem);
    INFO(describe(change.gives));
    CHECK(features_of(problem).has_all(change.gives));
    seen |= change.gives;
  }
  for (int index = 0; index < feature::count; ++index) CHECK(seen.has_all(Features::single(index)));
}

TEST_CASE("every pricer refuses any feature, or pair of features, that it has not listed") {
  const std::vector<Change> changes = every_change();
  for (std::size_t first = 0; first < changes.size(); ++first) {
    for (std::size_t second = first; second < changes.size(); ++second) {
      Problem problem = plain_put();
      changes[first].apply(problem);
      if (second != first) changes[second].apply(problem);
      const Features features = features_of(problem);
      INFO(describe(features));
      for (const auto& [method, scopes] : named_methods()) {
        if (!covers(scopes, features)) CHECK(refusal(problem, method).starts_with("method.kind"));
      }
      const auto lists_it = [&](const Algorithm* one) { return covers(one->scopes, features); };
      if (std::none_of(automatic::algorithms.begin(), automatic::algorithms.end(), lists_it)) {
        CHECK(refusal(problem, Automatic{}).starts_with("model.kind"));
      }
    }
  }
}

TEST_CASE("no pricer that accepts a feature prices the plain European instead") {
  const double plain = dispatch(plain_put(), Automatic{}).price;
  for (const Change& change : every_change()) {
    Problem problem = plain_put();
    change.apply(problem);
    if (!refusal(problem, Automatic{}).empty()) continue;
    const double truth = dispatch(problem, Automatic{0.01}).price;
    INFO(describe(change.gives));
    REQUIRE(std::abs(truth - plain) > 0.3);
    for (const auto& entry : named_methods()) {
      if (!refusal(problem, entry.first).empty()) continue;
      const Result result = dispatch(problem, entry.first);
      CHECK_NEAR(result.price, truth, 0.45 * std::abs(truth - plain) + result.error.value_or(0));
    }
  }
}

TEST_CASE("a refusal names the features at fault, and the methods that would serve") {
  constexpr std::array<Scope, 2> apart{
      {{.allows = feature::american_exercise | feature::rate_curve},
       {.allows = feature::knock_out | feature::monitoring | feature::rate_curve}}};
  Problem both = plain_put();
  both.product.early_exercise.american = true;
  both.product.barriers = {{Direction::down, 80}};
  CHECK_THROWS_WITH(check_covered(apart, both, "It"),
                    "It does not handle American exercise and a knock-out barrier together.");

  Request asian = hull_put(FiniteDifference{});
  asian.contract = Asian{.strike = 50, .maturity = 1, .fixings = 4};
  CHECK_THROWS_WITH(
      price(asian),
      "A finite-difference grid does not handle an arithmetic average. Here "
      "method.kind may be \"auto\", \"analytic\", \"tree\", \"monte-carlo\" or \"convolution\".");
}

}  // namespace variate::testing
