#include <numeric>

#include "pricers/analytic/black.hpp"
#include "quadrature/truth.hpp"

namespace variate::testing {
namespace {

/// The expected highest price (side +1) or lowest (−1) over the spot, by Spitzer's identity:
/// n·xₙ = Σ aₖ·xₙ₋ₖ, where aₖ is the expected extreme of today's price and the kth alone.
double spitzer_extreme(double side, int dates, double growth, double variance) {
  std::vector<double> pairs;
  std::vector<double> extremes{1};
  for (int date = 1; date <= dates; ++date) {
    const double share = static_cast<double>(date) / dates;
    pairs.push_back(1 +
                    side * black(side, std::exp(growth * share), 1, std::sqrt(variance * share)));
    extremes.push_back(std::inner_product(pairs.begin(), pairs.end(), extremes.rbegin(), 0.0) /
                       date);
  }
  return extremes.back();
}

TEST_CASE("floating lookbacks, and fixed ones in the money, follow Spitzer's identity") {
  Draws draws(5);
  for (int trial = 0; trial < 40; ++trial) {
    const double maturity = draws.log_uniform(1e-4, 100);
    const double volatility = draws.log_uniform(1e-3, 5);
    const double rate = draws.uniform(-0.02, 0.08);
    const int dates = trial == 0 ? 1000 : draws.whole(1, 30);
    const double side = trial % 2 == 0 ? 1 : -1;
    const double growth = (rate - 0.03) * maturity;
    const double extreme =
        100 * spitzer_extreme(side, dates, growth, volatility * volatility * maturity);
    const auto check = [&](double sign, std::optional<double> strike) {
      const double paid = strike.value_or(100 * std::exp(growth));
      check_bound({Lookback{sign > 0 ? Right::call : Right::put, strike, maturity, dates},
                   {.spot = 100, .rate = rate, .yield = 0.03},
                   BlackScholes{volatility}},
                  std::exp(-rate * maturity) * side * (extreme - paid));
    };
    INFO("trial ", trial);
    check(-side, std::nullopt);
    check(side, 100 - 10 * side);
  }
}

TEST_CASE("a fixed lookback out of the money, with a curve and a dividend, is one integral") {
  for (const double sign : {1, -1}) {
    const double strike = 100 + 10 * sign;
    const auto given_first = [&](double first) {
      const double locked = std::max(sign * (first - strike), 0.0);
      return locked + black(sign, 0.9 * first * std::exp(0.05), strike + sign * locked, 0.1);
    };
    check_bound({Lookback{sign > 0 ? Right::call : Right::put, strike, 2, 2},
                 {.spot = 100, .rate = 0.05, .dividends = {{.time = 1.5, .fraction = 0.1}}},
                 BlackScholes{Curve({{1, 0.4}, {2, std::sqrt(0.085)}})}},
                std::exp(-0.1) * lognormal_mean(given_first, 100 * std::exp(0.05), 0.4, {strike}));
  }
}

TEST_CASE("a lookback call struck far above the spot is worth nothing, to the usual tolerance") {
  check_bound({Lookback{Right::call, 1e15, 1, 12}, {.spot = 100, .rate = 0.05}, BlackScholes{0.3}},
              0);
}

}  // namespace
}  // namespace variate::testing
