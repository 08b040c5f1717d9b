#include "paths/cases.hpp"
#include "pricers/analytic/black.hpp"

namespace variate::testing {
namespace {

TEST_CASE("a seasoned lookback on two listed dates is one integral") {
  for (const double side : {1, -1}) {
    const double extreme = 100 + 8 * side;
    const auto extreme_given = [&](double first) {
      const double level = side * std::max(side * first, side * extreme);
      return level + side * black(side, first * std::exp(0.03 * 0.7), level, 0.4 * std::sqrt(0.7));
    };
    const double mean =
        lognormal_mean(extreme_given, 100 * std::exp(0.003), 0.4 * std::sqrt(0.1), {extreme});
    const Right fixed = side > 0 ? Right::call : Right::put;
    const Request request{Lookback{fixed, 100 + side, 1, {}, {0.1, 0.8}, extreme}, plain_market,
                          BlackScholes{0.4}};
    check_bound(request, std::exp(-0.05) * side * (mean - 100 - side));
    check_greeks(request, 1e-4);

    // A final price beyond the extreme pays nothing, as if it had been observed.
    const Right floating = side > 0 ? Right::put : Right::call;
    check_bound({Lookback{floating, {}, 0.8, {}, {0.1}, extreme}, plain_market, BlackScholes{0.4}},
                std::exp(-0.04) * side * (mean - 100 * std::exp(0.024)));
  }
}

}  // namespace
}  // namespace variate::testing
