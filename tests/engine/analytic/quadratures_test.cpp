#include "math/quadrature.hpp"
#include "pricers/analytic/black.hpp"
#include "support/support.hpp"

namespace variate::testing {
namespace {

Result on_two_assets(const Basket& basket, double first, double second, double correlation) {
  return price({basket,
                {.rate = 0.05, .assets = {{100, 0.02}, {90, 0.0}}},
                Correlated{{first, second}, {{1, correlation}, {correlation, 1}}}});
}

double under_hull_white(const Contract& contract, double xi) {
  return price({contract, {.spot = 100, .rate = 0.0}, HullWhite{0.04, xi}}).price;
}

Request with_drops(const Contract& contract, std::vector<Dividend> dividends) {
  return {contract,
          {.spot = 100,
           .rate = 0.06,
           .dividends = std::move(dividends),
           .dividend_model = DividendModel::spot},
          BlackScholes{0.25},
          Analytic{}};
}

}  // namespace

TEST_CASE("an exchange of two assets is Margrabe's, for any correlation and volatilities") {
  for (const double correlation : {-1.0, -0.4, 0.0, 0.9, 1 - 1e-9, 1.0}) {
    for (const double first : {0.0, 0.2, 5.0}) {
      for (const double second : {0.0, 0.2, 0.7}) {
        const double variance = first * first + second * second - 2 * correlation * first * second;
        const Result result =
            on_two_assets({Right::call, 0, 4, Combine::sum, {1, -1}}, first, second, correlation);
        CHECK_NEAR(result.price,
                   black(1, 100 * std::exp(-0.08), 90, 2 * std::sqrt(std::max(variance, 0.0))),
                   1e-11);
      }
    }
  }
}

TEST_CASE("options on the larger and the smaller of two amounts make those on each") {
  Draws draws(2);
  for (int trial = 0; trial < 60; ++trial) {
    const double first = draws.log_uniform(0.01, 5);
    const double second = draws.log_uniform(0.01, 5);
    const double correlation = std::clamp(draws.uniform(-1.2, 1.2), -1.0, 1.0);
    const std::vector<double> weights{draws.uniform(-1, 2), draws.uniform(-1, 2)};
    Basket basket{draws.right(), draws.uniform(-50, 150), draws.log_uniform(0.01, 100)};
    const auto value = [&](Combine combine, std::vector<double> chosen) {
      basket.combine = combine;
      basket.weights = std::move(chosen);
      return on_two_assets(basket, first, second, correlation).price;
    };
    CHECK_NEAR(value(Combine::max, weights) + value(Combine::min, weights),
               value(Combine::sum, {weights[0], 0}) + value(Combine::sum, {0, weights[1]}), 1e-10);
  }
}

TEST_CASE("a basket of one asset is a vanilla") {
  const Market market{.rate = 0.05, .assets = {{100, 0.02}}};
  CHECK_NEAR(
      price({Basket{Right::call, -180, 1, Combine::min, {-2}}, market, Correlated{{0.3}, {{1}}}})
          .price,
      2 * price({Vanilla{Right::put, 90, 1},
                 {.spot = 100, .rate = 0.05, .yield = 0.02},
                 BlackScholes{0.3}})
              .price,
      1e-12);
}

TEST_CASE("Hull and White's model matches a simulation of its variance") {
  // A million paths each, for a standard error under 0.001.
  CHECK_NEAR(under_hull_white(Vanilla{Right::call, 100, 0.5}, 0.5), 5.6079, 0.002);
  CHECK_NEAR(under_hull_white(Vanilla{Right::call, 100, 1}, 1), 7.6433, 0.002);
  CHECK_NEAR(under_hull_white(Vanilla{Right::call, 100, 2}, 1), 10.360, 0.003);
}

TEST_CASE("with a large xi the total variance has Dufresne's inverse exponential law") {
  for (const double strike : {40, 100, 130}) {
    constexpr double xi = 3;
    const auto mixed = [&](double root) {
      return black(1, 100, strike, std::sqrt(2 * 0.04) / (xi * root)) * 2 * root *
             std::exp(-root * root);
    };
    CHECK_NEAR(under_hull_white(Vanilla{Right::call, strike, 100}, xi),
               integrate(mixed, {0, 0.01, 0.1, 1, 3, 7}, 0).value, 1e-10);
  }
}

TEST_CASE("Hull and White's digitals are the slope of their vanillas") {
  for (const double xi : {0.0, 1e-6, 0.8, 4.0}) {
    for (const double strike : {70, 100, 120}) {
      const auto put = [&](double at) { return under_hull_white(Vanilla{Right::put, at, 1}, xi); };
      const double cash = under_hull_white(Digital{Right::put, strike, 1}, xi);
      CHECK_NEAR(cash, (put(strike + 1e-3) - put(strike - 1e-3)) / 2e-3, 1e-8);
      CHECK_NEAR(under_hull_white(Digital{Right::put, strike, 1, DigitalPayment::asset}, xi),
                 strike * cash - put(strike), 1e-11);
    }
  }
}

TEST_CASE("yearly drops match Vellekoop and Nieuwenhuis's call") {
  std::vector<Dividend> dividends;
  for (const double amount : {6.0, 6.5, 7.0, 7.5, 8.0, 8.0, 8.0}) {
    dividends.push_back({0.1 + static_cast<double>(dividends.size()), amount});
  }
  CHECK_NEAR(price(with_drops(Vanilla{Right::call, 100, 7}, dividends)).price, 17.43, 0.005);
}

TEST_CASE("drops at maturity move the strike, and one that takes everything leaves the strike") {
  const std::vector<Dividend> last{{1 - 1e-9, 2}, {1, 1}, {1, 2}};
  CHECK_NEAR(price(with_drops(Vanilla{Right::call, 95, 1}, last)).price,
             price(with_drops(Vanilla{Right::call, 100, 1}, {})).price, 1e-7);
  CHECK_NEAR(price(with_drops(Digital{Right::call, 95, 1}, last)).price,
             price(with_drops(Digital{Right::call, 100, 1}, {})).price, 1e-8);
  CHECK_NEAR(price(with_drops(Vanilla{Right::put, 95, 1}, {{0.2, 1}, {0.5, 1e4}, {0.7, 1}})).price,
             95 * std::exp(-0.06), 1e-7);
}

TEST_CASE("a digital stays exact when a drop comes moments before maturity") {
  const Digital digital{Right::put, 100, 1};
  const Result result = price(with_drops(digital, {{0.5, 20}, {1 - 1e-6, 40}}));
  CHECK(result.warnings.empty());
  CHECK_NEAR(result.price, price(with_drops(digital, {{0.5, 20}, {1, 40}})).price, 1e-7);
}

}  // namespace variate::testing
