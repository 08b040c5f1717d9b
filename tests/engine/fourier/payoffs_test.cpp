#include "fourier/cases.hpp"

namespace variate::testing {
namespace {

const Market yielding_market{.spot = 100, .rate = 0.05, .yield = 0.02};

Result with_greeks(Request request) {
  request.greeks = true;
  return price(request);
}

void check_greeks_match(const Greeks& found, const Greeks& expected, double share) {
  for (const auto greek :
       {&Greeks::delta, &Greeks::gamma, &Greeks::theta, &Greeks::vega, &Greeks::rho}) {
    REQUIRE((found.*greek).has_value() == (expected.*greek).has_value());
    if (found.*greek)
      CHECK_NEAR(*(found.*greek), *(expected.*greek),
                 share * (1e-2 + std::abs(*(expected.*greek))));
  }
}

TEST_CASE("a formula that is linear in pieces is worth its vanillas and digitals") {
  for (const Model& model : every_law) {
    for (const double maturity : {1.0 / 365, 2.0}) {
      const auto value = [&](const Contract& contract) {
        return price({contract, yielding_market, model});
      };
      const Result result = value(Formula{"max(100 - S, 0) + (S - 90) * (S > 101)", maturity});
      const double parts = value(Vanilla{Right::put, 100, maturity}).price +
                           value(Vanilla{Right::call, 101, maturity}).price +
                           11 * value(Digital{Right::call, 101, maturity}).price;
      CHECK_NEAR(result.price, parts, *result.error + 3e-8);
      CHECK_LE(*result.error, 1e-5);
    }
  }
}

TEST_CASE("under Merton's model a formula is a Poisson mixture of its Black-Scholes values") {
  for (const double volatility : {0.0, 0.2}) {
    for (const char* payoff : {"sqrt(max(S - 104, 0))", "exp(-(S - 95)^2 / 0.01)", "log(S)",
                               "min(S^2, 12000)", "1e4 / S"}) {
      const Formula contract{payoff, 0.5};
      double mixture = 0;
      for (int jumps = 0; jumps < 20; ++jumps) {
        const double spot = 100 * std::exp(-0.08 * jumps - std::expm1(-0.08));
        const BlackScholes given{std::sqrt(volatility * volatility + 0.08 * jumps)};
        mixture += std::exp(-1 - std::lgamma(jumps + 1)) *
                   price({contract, {spot, 0.05, 0.02}, given}).price;
      }
      const Result result = price({contract, yielding_market, Merton{volatility, 2, -0.1, 0.2}});
      CAPTURE(std::string(payoff));
      CHECK_NEAR(result.price, mixture, *result.error + 1e-11 * mixture);
      CHECK(result.warnings.empty());
    }
  }
}

TEST_CASE("a power has its moment's value, and is refused where there is none") {
  // Only upward jumps, at a rate of 4: E[e^(pJ)] = 4/(4 − p).
  const Kou model{0.2, 1, 1, 4, 5};
  const auto exponent = [](double p) { return 0.02 * p * p + p / (4 - p); };
  const Result cube = with_greeks({Formula{"S^3", 1}, {.spot = 1, .rate = 0.0}, model});
  const double growth = exponent(3) - 3 * exponent(1);
  const double value = std::exp(growth);
  CHECK_NEAR(cube.price, value, *cube.error);
  check_greeks_match(*cube.greeks, {3 * value, 6 * value, -growth * value, 1.2 * value, 2 * value},
                     1e-6);
  for (const char* payoff : {"S^4", "max(S - 150, 0)^5", "exp(S)", "log(S - 50)"}) {
    CHECK_EQ(refused_field({Formula{payoff, 1}, yielding_market, model}), "contract.payoff");
  }
  CHECK_EQ(refused_field({Formula{"S^-6", 1}, yielding_market, paper_kou}), "contract.payoff");
  CHECK_EQ(refused_field({Formula{"S^2.5", 2}, yielding_market, Heston{0.04, 1, 0.04, 1, 0.5}}),
           "contract.payoff");
  CHECK_EQ(refused_field({Formula{"S^5", 1, american}, yielding_market, model}), "contract.payoff");
}

TEST_CASE("a bounded formula has a value however heavy the tails") {
  const Formula capped{"min(S^2, 1e4) + max(0, 1e4 - S^2)", 0.5};
  for (const Model& model :
       {Model{Kou{0.1, 1, 0.5, 30, 2e-5}}, Model{Kou{0.1, 0.01, 0.5, 1.01, 3}}}) {
    CHECK_NEAR(price({capped, yielding_market, model}).price, 1e4 * std::exp(-0.025), 1e-6);
    const Result hump = price({Formula{"max(0, S * (200 - S))", 0.5}, yielding_market, model});
    CHECK(hump.warnings.empty());
  }
}

TEST_CASE("without jumps, contracts of two stages have their Black-Scholes values and Greeks") {
  Market market{.spot = 100, .rate = Curve({{0.3, 0.02}, {1, 0.06}}), .yield = 0.01};
  const std::vector<Contract> contracts{Chooser{103, 1, 0.4},
                                        ForwardStart{Right::put, 1, 0.4, 1.05},
                                        Compound{Right::call, 6, 0.4, {Right::call, 100, 1}},
                                        Compound{Right::call, 0, 0.4, {Right::call, 100, 1}},
                                        Compound{Right::put, 6, 0.4, {Right::put, 100, 1}}};
  for (const double cash : {0.0, 2.0}) {
    market.dividend_model = DividendModel::escrowed;
    market.dividends = {{.time = 0.2, .fraction = 0.01}, {.time = 0.7, .amount = cash}};
    for (const Contract& contract : contracts) {
      const Result result = with_greeks({contract, market, Merton{0.25, 0, 0, 0}});
      const Result truth = with_greeks({contract, market, BlackScholes{0.25}});
      CHECK_EQ(result.algorithm, "Fourier integral");
      CHECK_NEAR(result.price, truth.price, *result.error + *truth.error);
      check_greeks_match(*result.greeks, *truth.greeks, 1e-4);
    }
  }
}

TEST_CASE("a call less a put on an option is the option less the premium") {
  for (const Model& model : {every_law[2], every_law[3], every_law[4], every_law[5]}) {
    const auto value = [&](const Contract& contract) {
      return price({contract, yielding_market, model});
    };
    const Result call = value(Compound{Right::call, 5, 0.02, {Right::put, 100, 0.3}});
    const Result put = value(Compound{Right::put, 5, 0.02, {Right::put, 100, 0.3}});
    CHECK_NEAR(call.price - put.price,
               value(Vanilla{Right::put, 100, 0.3}).price - 5 * std::exp(-0.001),
               *call.error + *put.error);
    CHECK_LE(*call.error, 1e-5);
  }
}

TEST_CASE("a forward start's Greeks under stochastic variance are its prices' slopes") {
  const auto request = [](double days, double volatility, double rate) {
    return Request{ForwardStart{Right::call, 1 - days, 0.4 - days, 1.05},
                   {100, rate, 0.02},
                   Bates{volatility * volatility, 1.5, 0.07, 0.9, -0.6, 1, -0.1, 0.2}};
  };
  const auto slope = [&](double days, double volatility, double rate) {
    return (price(request(days, 0.3 + volatility, 0.05 + rate)).price -
            price(request(-days, 0.3 - volatility, 0.05 - rate)).price) /
           2e-3;
  };
  const Result result = with_greeks(request(0, 0.3, 0.05));
  check_greeks_match(
      *result.greeks,
      {result.price / 100, 0, slope(1e-3, 0, 0), slope(0, 1e-3, 0), slope(0, 0, 1e-3)}, 1e-4);
}

TEST_CASE("the FFT prices choosers and forward starts, and its controls cancel their aliasing") {
  for (const Contract& contract :
       {Contract{Chooser{103, 1, 0.4}}, Contract{ForwardStart{Right::call, 1, 0.4, 1.05}}}) {
    for (const Model& model : {every_law[2], every_law[7], every_law[9]}) {
      const Result truth = with_greeks({contract, yielding_market, model});
      const Result plain = with_greeks({contract, yielding_market, model, Fft{}});
      CHECK_NEAR(plain.price, truth.price, 1e-6);
      check_greeks_match(*plain.greeks, *truth.greeks, 1e-5);
      for (const Control control : {Control::black_scholes, Control::merton}) {
        const Result wide = with_greeks({contract, yielding_market, model,
                                         Fft{.control = control, .spacing = 1, .damping = 1.5}});
        CHECK_LT(std::abs(wide.price - truth.price), std::abs(*wide.plain - truth.price) / 100);
        CHECK_LT(std::abs(*wide.greeks->delta - *truth.greeks->delta),
                 std::abs(*wide.plain_greeks->delta - *truth.greeks->delta));
      }
    }
  }
}

}  // namespace
}  // namespace variate::testing
