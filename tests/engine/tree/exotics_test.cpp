#include <vector>

#include "cases.hpp"

namespace variate::testing {
namespace {

Request exotic(const Contract& contract) {
  return {contract, {.spot = 100, .rate = 0.06, .yield = 0.02}, BlackScholes{0.25}};
}

/// A barrier put on a 12-step tree for that market, node by node from the rules of the contract.
struct BarrierByRules {
  static constexpr int steps = 12;
  Barrier contract;
  bool knocks_in;

  [[nodiscard]] static bool is_on(const std::vector<double>& dates, int step) {
    return std::any_of(dates.begin(), dates.end(),
                       [&](double date) { return std::lround(date * steps) == step; });
  }

  [[nodiscard]] double value(int step, int ups, bool knocked_in) const {
    const double up = std::exp(0.25 / std::sqrt(steps));
    const double chance = (std::exp(0.04 / steps) - 1 / up) / (up - 1 / up);
    const double stock = 100 * std::pow(up, 2 * ups - step);
    const double pays = std::max(contract.strike - stock, 0.0);
    const bool is_american = contract.exercise.style == ExerciseStyle::american;
    const bool observed =
        contract.observation_times.empty() || is_on(contract.observation_times, step);
    if (observed && stock <= contract.level) {
      if (!knocks_in) return is_american ? std::max(pays, contract.rebate) : contract.rebate;
      knocked_in = true;
    }
    const bool live = knocked_in || !knocks_in;
    if (step == steps) return live ? pays : contract.rebate;
    const double held = std::exp(-0.06 / steps) * (chance * value(step + 1, ups + 1, knocked_in) +
                                                   (1 - chance) * value(step + 1, ups, knocked_in));
    return live && (is_american || is_on(contract.exercise.times, step)) ? std::max(held, pays)
                                                                         : held;
  }
};

TEST_CASE("barriers with early exercise follow the contract's rules at every node") {
  const Exercise bermudan{ExerciseStyle::bermudan, {0.25, 0.5, 0.75}};
  for (const BarrierType type : {BarrierType::down_and_out, BarrierType::down_and_in}) {
    for (const Exercise& exercise : {Exercise{}, american, bermudan}) {
      for (const auto& dates : {std::vector<double>{}, {1.0 / 6, 0.5, 5.0 / 6}}) {
        const Barrier contract{Right::put, 104, 1, type, 88, 1.5, {}, dates, {}, exercise};
        const BarrierByRules rules{contract, type == BarrierType::down_and_in};
        CHECK_NEAR(price(by(exotic(contract), Tree{12})).price, rules.value(0, 0, false), 1e-11);
      }
    }
  }
}

TEST_CASE("a discrete barrier that the spot has passed is still alive") {
  const Request request{
      Barrier{Right::call, 50, 0.5, BarrierType::down_and_out, 49, 0, 6, {}, false},
      {.spot = 48.9, .rate = 0.04},
      BlackScholes{0.3}};
  const LatticeControl hedge{.kind = Control::static_hedge, .hedge_dates = 6};
  CHECK_NEAR(price(by(request, Tree{600, Lattice::crr, hedge})).price, 2.47417, 0.005);
}

/// The plain tree's root-mean-square error over the controlled one's, across sizes.
double gain_of(const Request& request, const LatticeControl& control,
               const std::vector<int>& sizes = {72, 81, 90, 103}) {
  const double expected = price(by(request, Automatic{1e-5})).price;
  double plain = 0;
  double controlled = 0;
  for (const int steps : sizes) {
    const Result result = price(by(request, Tree{steps, Lattice::crr, control}));
    plain += std::pow(*result.plain - expected, 2);
    controlled += std::pow(result.price - expected, 2);
  }
  return std::sqrt(plain / controlled);
}

TEST_CASE("each contract's control cuts its error") {
  const LatticeControl hedge{.kind = Control::static_hedge, .hedge_dates = 6};
  CHECK(gain_of(exotic(DoubleBarrier{Right::call, 100, 1, 75, 135}), hedge) > 10);
  CHECK(gain_of(exotic(DoubleBarrier{Right::put, 100, 1, 80, 125, DoubleBarrierType::in, 1, 6}),
                hedge) > 4);
  CHECK(gain_of(exotic(Touch{.maturity = 1, .upper = 120}), hedge) > 10);
  CHECK(gain_of(exotic(Touch{1, 80, 125, 1, TouchPayment::if_untouched}), hedge) > 10);
  CHECK(gain_of(exotic(Compound{Right::put, 9, 0.4, {Right::call, 105, 1}}), hedge) > 4);
  CHECK(gain_of(exotic(Chooser{103, 1, 0.37}), hedge) > 1e3);
  CHECK(gain_of(exotic(Lookback{Right::put, {}, 1, 12}), hedge, {72, 84, 96}) > 3);
  CHECK(gain_of(exotic(Asian{Right::call, 100, 1, Average::arithmetic, 12}), {Control::geometric}) >
        4);
  Request forward_start = exotic(ForwardStart{Right::call, 1, 0.3, 1.05});
  forward_start.market.dividends = {{0.6, 0.5}};
  CHECK(gain_of(forward_start, {Control::black_scholes}) > 1.5);
}

TEST_CASE("the European barrier steadies an American one") {
  const Request request =
      exotic(Barrier{Right::put, 100, 1, BarrierType::up_and_out, 112, 0, {}, {}, {}, american});
  // With the barrier on a layer of nodes, a large tree has none of the error in question.
  const int aligned = static_cast<int>(std::pow(30 * 0.25 / std::log(1.12), 2));
  const double expected = price(by(request, Tree{aligned})).price;
  const Result result = price(by(request, Tree{130, Lattice::crr, {Control::european}}));
  CHECK(std::abs(result.price - expected) < 0.2 * std::abs(*result.plain - expected));
}

TEST_CASE("two stages under each kind of dividend") {
  for (const Contract& contract :
       std::vector<Contract>{Compound{Right::call, 6, 0.4, {Right::put, 100, 1}},
                             Chooser{98, 1, 0.4}, ForwardStart{Right::put, 1, 0.4, 0.95}}) {
    for (const DividendModel model :
         {DividendModel::escrowed, DividendModel::forward, DividendModel::spot}) {
      Request request = exotic(contract);
      request.market.dividends = {{0.4, 2}, {0.7, 3}};
      request.market.dividend_model = model;
      CHECK_NEAR(price(by(request, Tree{700})).price, true_price(request), 0.02);
    }
  }
}

TEST_CASE("a controlled tree keeps its plain Greeks: Hull's problem 17.11") {
  const Request request{Vanilla{Right::call, 420, 0.75, american},
                        {.spot = 400, .rate = 0.06, .yield = 0.06},
                        BlackScholes{0.35},
                        Tree{3, Lattice::crr, {Control::european}},
                        true};
  const Result result = price(request);
  CHECK_NEAR(*result.plain_greeks->delta, 0.4872, 5e-5);
  CHECK(*result.greeks->delta != *result.plain_greeks->delta);
}

TEST_CASE("a tree that never reaches the strike warns of its price of 0") {
  const Request request{
      Vanilla{Right::call, 120, 1}, {.spot = 100, .rate = 0.05}, BlackScholes{0.1}, Tree{3}};
  CHECK(price(request).price == 0);
  CHECK(warns(price(request), "coarse"));
}

TEST_CASE("a tree with no step just before a dividend is right or warns") {
  Draws draws(14);
  int quiet = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const Request request{Vanilla{Right::call, draws.uniform(95, 108), 1, american},
                          {.spot = 100,
                           .rate = 0.03,
                           .dividends = {{draws.log_uniform(0.01, 0.5), draws.uniform(8, 30)}}},
                          BlackScholes{draws.uniform(0.08, 0.2)}};
    const int steps = draws.whole(4, trial % 2 == 0 ? 10 : 300);
    const Result result = price(by(request, Tree{steps}));
    if (!result.warnings.empty()) continue;
    ++quiet;
    const double expected = price(by(request, Automatic{1e-3})).price;
    CHECK_NEAR(result.price, expected, 0.03 + expected * (0.02 + 2.0 / steps));
  }
  CHECK(quiet >= 5);
}

}  // namespace
}  // namespace variate::testing
