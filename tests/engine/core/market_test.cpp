#include "market/underlying.hpp"
#include "support/support.hpp"

namespace variate::testing {

TEST_CASE("a curve has flat forwards between its points and beyond the last") {
  const auto rates = TermStructure::of_rates(Curve({{1, 0.02}, {2, 0.03}}));
  CHECK_NEAR(rates.total(0.5), 0.01, 1e-16);
  CHECK_NEAR(rates.rate_at(1), 0.04, 1e-16);
  CHECK_NEAR(rates.total(5), 0.06 + 3 * 0.04, 1e-15);
  CHECK_NEAR(rates.time_of_total(0.04), 1.5, 1e-15);
  const auto variance = TermStructure::of_variance(Curve({{1, 0.2}, {2, 0.3}}));
  CHECK_NEAR(variance.average(1, 2), 0.18 - 0.04, 1e-15);
}

TEST_CASE("a level curve counts as flat") {
  CHECK(TermStructure::of_rates(Curve({{0.3, 0.05}, {0.7, 0.05}, {2, 0.05}})).is_flat_until(10));
}

TEST_CASE("the three dividend models share one forward, with mixed dividends in date order") {
  Market market{.spot = 100, .rate = 0.06, .yield = 0.01};
  market.dividends = {{.time = 0.75, .amount = 2},
                      {.time = 0.25, .amount = 3},
                      {.time = 0.5, .fraction = 0.1},
                      {.time = 0, .amount = 50},
                      {.time = 1.5, .amount = 50}};
  const double quarter = std::exp(0.05 / 4);
  const double expected = ((100 * quarter - 3) * quarter * 0.9 * quarter - 2) * quarter;
  for (const auto model : {DividendModel::escrowed, DividendModel::forward, DividendModel::spot}) {
    market.dividend_model = model;
    const Underlying underlying(market, 1);
    double state = underlying.initial_state() * std::exp(0.05);
    for (const auto& payment : underlying.payments())
      state -= payment.fall * std::exp(0.05 * (1 - payment.time));
    CHECK_NEAR(underlying.price_map(1, Side::after).price(state), expected, 1e-12);
    CHECK_NEAR(underlying.forward(1), expected, 1e-12);
    CHECK_NEAR(underlying.forward(0.75, Side::before) - underlying.forward(0.75), 2, 1e-12);
  }
}

}  // namespace variate::testing
