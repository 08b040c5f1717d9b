#include "pricers/analytic/black.hpp"
#include "quadrature/truth.hpp"

// The truths are nested integrals, with a rate of 5%, a yield of 8% and dates half a year apart.

namespace variate::testing {
namespace {

using Value = std::function<double(double)>;

constexpr double half_year_discount = 0.9753099120283326;
const double half_year_growth = std::exp(-0.015);
const double half_year_deviation = 0.4 * std::sqrt(0.5);

Value half_a_year_before(const Value& value, const std::vector<double>& kinks = {}) {
  return [=](double spot) {
    if (spot == 0) return half_year_discount * value(0);
    return half_year_discount *
           lognormal_mean(value, spot * half_year_growth, half_year_deviation, kinks);
  };
}

double half_year_option(Right right, double strike, double spot) {
  return half_year_discount *
         black(right == Right::call ? 1 : -1, spot * half_year_growth, strike, half_year_deviation);
}

Request with_yield(const Contract& contract, std::vector<Dividend> dividends = {}) {
  return {contract,
          {.spot = 100,
           .rate = 0.05,
           .yield = 0.08,
           .dividends = std::move(dividends),
           .dividend_model = DividendModel::spot},
          BlackScholes{0.4}};
}

TEST_CASE("a discrete barrier that the spot has passed between its dates is alive") {
  const Barrier call{Right::call, 50, 0.5, BarrierType::down_and_out, 49, 0, 6, {}, false};
  CHECK_NEAR(price({call, {.spot = 48.9, .rate = 0.04}, BlackScholes{0.3}}).price, 2.47417, 5e-6);
}

TEST_CASE("a corridor is observed before exercise on one date, unless a dividend parts them") {
  for (const Right right : {Right::call, Right::put}) {
    for (const double amount : {0.0, 6.0}) {
      for (const DoubleBarrierType type : {DoubleBarrierType::out, DoubleBarrierType::in}) {
        const auto payoff = [&](double spot) {
          return std::max((right == Right::call ? 1 : -1) * (spot - 102), 0.0);
        };
        const auto on_date = [&](double before) {
          const double spot = std::max(before - amount, 0.0);
          const bool inside = spot > 80 && spot < 125;
          const double held = half_year_option(right, 102, spot);
          const double alive = amount == 0 ? std::max(held, payoff(spot)) : held;
          if (type == DoubleBarrierType::in) return inside ? 3 * half_year_discount : alive;
          return std::max(inside ? alive : 3, amount == 0 ? 0 : payoff(before));
        };
        const DoubleBarrier contract{
            right, 102, 1, 80, 125, type, 3, {}, {0.5}, {}, {ExerciseStyle::bermudan, {0.5}}};
        check_bound(with_yield(contract, {{.time = 0.5, .amount = amount}}),
                    half_a_year_before(on_date, {80 + amount, 125 + amount})(100), 1e-8);
      }
    }
  }
}

TEST_CASE("a Bermudan knock-in can be exercised only after the breach") {
  const Value vanilla = half_a_year_before(
      [](double spot) { return std::max(spot - 95, half_year_option(Right::call, 95, spot)); },
      {95});
  const Value on_observation = [&](double spot) { return spot >= 110 ? vanilla(spot) : 0; };
  const Barrier call{Right::call, 95,
                     1.5,         BarrierType::up_and_in,
                     110,         0,
                     {},          {0.5},
                     {},          {ExerciseStyle::bermudan, {0.25, 1}}};
  check_bound(with_yield(call), half_a_year_before(on_observation, {110})(100), 1e-8);
}

TEST_CASE("a discrete touch pays on the date of the breach") {
  const auto observed = [](const Value& inside) {
    return half_a_year_before(
        [=](double spot) { return spot > 85 && spot < 130 ? inside(spot) : 1; }, {85, 130});
  };
  check_bound(with_yield(Touch{1.2, 85, 130, 1, TouchPayment::at_touch, {}, {0.5, 1}}),
              observed(observed([](double) { return 0; }))(100));
}

TEST_CASE("an American knock-out that gains by waiting is exercised just before an observation") {
  Barrier call{Right::call, 95, 1, BarrierType::up_and_out, 120, 30, 4, {}, {}, american};
  const Market market{.spot = 100, .rate = 0.05};
  const Result result = price({call, market, BlackScholes{0.4}});
  CHECK_EQ(result.algorithm, "dated quadrature");
  call.exercise = {ExerciseStyle::bermudan,
                   {0.1, 0.25 - 1e-9, 0.5 - 1e-9, 0.6, 0.75 - 1e-9, 1 - 1e-9}};
  CHECK_NEAR(result.price, price({call, market, BlackScholes{0.4}}).price, 1e-3);
}

TEST_CASE("two-stage options allow for a dividend in each stage, which may wipe the price out") {
  for (const double amount : {5.0, 60.0}) {
    const std::vector<Dividend> dividends{{.time = 0.5, .amount = amount},
                                          {.time = 1, .amount = amount}};
    // A dividend at maturity raises the strike, but a put gains nothing below a price of 0.
    const auto option = [&](Right right, double strike, double spot) {
      return half_year_option(right, strike + amount, spot) -
             (right == Right::put ? half_year_option(right, amount, spot) : 0);
    };
    const auto check = [&](const Contract& contract, const Value& at_end) {
      const Value before = [&](double spot) { return at_end(std::max(spot - amount, 0.0)); };
      check_bound(with_yield(contract, dividends), half_a_year_before(before, {amount})(100), 1e-8);
    };
    check(Chooser{50, 1, 0.5}, [&](double spot) {
      return std::max(option(Right::call, 50, spot), option(Right::put, 50, spot));
    });
    for (const Right right : {Right::call, Right::put}) {
      check(Compound{Right::call, 8, 0.5, {right, 90, 1}},
            [&](double spot) { return std::max(option(right, 90, spot) - 8, 0.0); });
      check(Compound{Right::put, 8, 0.5, {right, 90, 1}},
            [&](double spot) { return std::max(8 - option(right, 90, spot), 0.0); });
      check(ForwardStart{right, 1, 0.5, 0.9},
            [&](double spot) { return option(right, 0.9 * spot, spot); });
    }
  }
}

}  // namespace
}  // namespace variate::testing
