#include <array>

#include "fourier/cases.hpp"

namespace variate::testing {
namespace {

TEST_CASE("the FFT's defaults give the paper's three calls, with no warning") {
  for (const PaperCall& call : paper_calls) {
    for (const Control control : {Control::none, Control::merton, Control::black_scholes}) {
      const Result result = priced_by(call.request, Fft{.control = control});
      CHECK_NEAR(result.price, call.value, 1e-9);
      CHECK(result.warnings.empty());
      CHECK_EQ(result.plain.has_value(), control != Control::none);
    }
  }
}

TEST_CASE("the controls remove aliasing as an independent prototype measured") {
  struct Row {
    double spacing;
    double plain;
    /// For each call: the Merton control with 1, 3 and 7 terms, then the Black-Scholes control.
    std::array<std::array<double, 4>, 3> errors;
  };
  const std::vector<Row> table{
      {0.5, 6.5e-7, {{{2e-7, 3e-9, 6e-12, 6e-12}, {5e-8, 5e-11, 0, 0}, {7e-9, 1e-13, 0, 0}}}},
      {1, 8.1e-3, {{{2e-3, 4e-5, 5e-10, 1e-13}, {6e-4, 7e-7, 3e-11, 0}, {8e-5, 1e-9, 4e-11, 0}}}},
      {2, 0.87, {{{0.2, 4e-3, 5e-8, 0}, {7e-2, 7e-5, 7e-8, 0}, {8e-3, 2e-7, 1e-7, 4e-9}}}}};
  for (const Row& row : table) {
    for (std::size_t index = 0; index < paper_calls.size(); ++index) {
      const PaperCall& call = paper_calls[index];
      for (int column = 0; column < 4; ++column) {
        const Result result = priced_by(
            call.request, Fft{.control = column < 3 ? Control::merton : Control::black_scholes,
                              .spacing = row.spacing,
                              .terms = std::array{1, 3, 7, 7}[column]});
        const double expected = row.errors[index][column];
        // The table has one digit, and the values eleven decimals.
        CHECK_NEAR(std::abs(result.price - call.value), expected, 0.5 * expected + 1e-11);
        CHECK_NEAR(*result.plain - call.value, row.plain, 0.02 * row.plain);
      }
    }
  }
}

TEST_CASE("five cumulants give the proxies of the paper's calls") {
  // Drift less the rate, variance, jump rate, mean jump and jump variance.
  const std::array<std::array<double, 5>, 3> expected{
      {{0.053630, 0.008864, 1.030708, -0.060665, 0.005368},
       {0.040635, 0.017839, 0.289621, -0.200496, 0.025719},
       {-0.001374, 0.051463, 0.044807, -0.800563, 0.031690}}};
  for (std::size_t index = 0; index < expected.size(); ++index) {
    const Request& request = paper_calls[index].request;
    const Proxy proxy = *priced_by(request, Fft{.control = Control::merton}).proxy;
    const std::array actual{proxy.drift - request.market.rate.flat, std::pow(proxy.volatility, 2),
                            proxy.jump_rate, proxy.jump_mean, std::pow(proxy.jump_std_dev, 2)};
    for (int field = 0; field < 5; ++field) CHECK_NEAR(actual[field], expected[index][field], 1e-6);
  }
}

TEST_CASE("the Merton control falls back where matching fails") {
  const auto under = [](const Model& model) {
    return price({Vanilla{Right::put, 95, 1},
                  {.spot = 100, .rate = 0.03},
                  model,
                  Fft{.control = Control::merton}});
  };
  for (const Model& unskewed : {Model{BlackScholes{0.2}}, Model{VarianceGamma{0.2, 0.1, 0}}}) {
    CHECK_EQ(under(unskewed).proxy->jump_rate, 0);
    CHECK(under(unskewed).warnings.empty());
  }
  CHECK_NEAR(under(Merton{0.2, 0.7, 0, 0.3}).proxy->jump_rate, 0.7, 1e-15);
  const Result heavy = under(Kou{0.2, 1, 0.3, 8, 1.5});
  CHECK_EQ(heavy.proxy->jump_rate, 0);
  CHECK(warns(heavy, "proxy"));
  CHECK(warns(under(Merton{0.2, 30, -0.01, 0.02}), "proxy"));
}

TEST_CASE("no control removes the cut-off, which is warned of") {
  const Request week{Vanilla{Right::call, 100, 1.0 / 52}, {.spot = 100, .rate = 0.0}, paper_gamma};
  const double truth = price(week).price;
  const Result result = priced_by(week, Fft{.control = Control::merton, .spacing = 0.25});
  CHECK_NEAR(std::abs(result.price - truth), 3e-3, 1e-3);
  CHECK_NEAR(result.price, *result.plain, 1e-5);
  CHECK(warns(result, "cut-off"));
}

TEST_CASE("Simpson's weights make far calls negative, and either cure works") {
  Request request = paper_calls[1].request;
  std::get<Vanilla>(request.contract).strike = 300;
  const Result simpson = priced_by(request, Fft{.quadrature = Quadrature::simpson});
  CHECK_NEAR(simpson.price, -2.2e-7, 1e-8);
  CHECK(warns(simpson, "arbitrage"));
  CHECK_GE(priced_by(request, Fft{}).price, 0);
  const Fft controlled{.control = Control::merton, .quadrature = Quadrature::simpson};
  CHECK_GE(priced_by(request, controlled).price, 0);
}

TEST_CASE("the defaults adapt to moment limits, large variances and short maturities") {
  const std::vector<std::pair<Model, double>> cases{{Kou{0.16, 1, 0.4, 2, 5}, 0.5},
                                                    {Kou{0.16, 1, 0.4, 2.6, 5}, 0.5},
                                                    {Heston{0.04, 1, 0.04, 1, 0.5}, 2},
                                                    {BlackScholes{3}, 1},
                                                    {BlackScholes{5}, 100},
                                                    {BlackScholes{0.2}, 1e-5},
                                                    {Kou{0.18, 25, 0, 3, 0.13}, 0.3}};
  for (const auto& [model, maturity] : cases) {
    const Request request{Vanilla{Right::call, 100, maturity}, {.spot = 100, .rate = 0.01}, model};
    for (const Control control : {Control::none, Control::black_scholes}) {
      const Result result = priced_by(request, Fft{.control = control});
      CHECK_NEAR(result.price, price(request).price, 1e-7);
      CHECK(result.warnings.empty());
    }
  }
}

TEST_CASE("the FFT refuses a damping at a pole or past a moment limit, and what it cannot price") {
  Request request = paper_calls[2].request;
  for (const double damping : {9.0, 0.0, -1.0, -6.0}) {
    request.method = Fft{.damping = damping};
    CHECK_EQ(refused_field(request), "method.damping");
  }
  CHECK_EQ(refused_field(hull_put(Fft{})), "method.kind");
  request.method = Fft{};
  request.model = HullWhite{0.04, 1};
  CHECK_EQ(refused_field(request), "method.kind");
}

TEST_CASE("the FFT's prices and Greeks are the closed form's, with curves and dividends") {
  Draws draws(5);
  for (int trial = 0; trial < 36; ++trial) {
    Market market{.spot = 100, .rate = Curve({{0.3, 0.01}, {2, 0.06}}), .yield = 0.02};
    market.dividends = {{.time = 0.2, .amount = 3}, {.time = 0.4, .fraction = 0.02}};
    if (trial % 2 == 0) market.dividend_model = DividendModel::forward;
    const Request request{draw_european(draws, trial == 1 ? 0 : draws.uniform(70, 140), 1.5),
                          market, BlackScholes{0.3}, Automatic{}, true};
    const Result exact = price(request);
    const Result result =
        priced_by(request, Fft{.control = trial % 4 < 2 ? Control::none : Control::black_scholes,
                               .spacing = 0.1,
                               .damping = std::array{1.5, -0.5, -2.5}[trial % 3]});
    CHECK_NEAR(result.price, exact.price, 1e-10);
    for (const auto greek :
         {&Greeks::delta, &Greeks::gamma, &Greeks::theta, &Greeks::vega, &Greeks::rho}) {
      const double expected = *(*exact.greeks.*greek);
      CHECK_NEAR(*(*result.greeks.*greek), expected, 1e-4 * std::abs(expected) + 1e-4);
    }
  }
}

TEST_CASE("an FFT price with no warning is right, at any settings") {
  Draws draws(6);
  int unwarned = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const Request request{
        draw_european(draws, draws.log_uniform(30, 300), draws.log_uniform(0.01, 30)),
        {.spot = 100, .rate = 0.0},
        every_law[trial % every_law.size()]};
    const Result result =
        priced_by(request, Fft{.points = static_cast<int>(draws.log_uniform(64, 4096)),
                               .control = std::array{Control::none, Control::merton,
                                                     Control::black_scholes}[trial % 3],
                               .spacing = draws.log_uniform(0.05, 2)});
    if (!result.warnings.empty()) continue;
    ++unwarned;
    const auto* digital = std::get_if<Digital>(&request.contract);
    const double scale = digital != nullptr && digital->pays == DigitalPayment::cash ? 1 : 200;
    CHECK_NEAR(result.price, price(request).price, 3e-6 * scale);
  }
  CHECK_GT(unwarned, 30);
}

TEST_CASE("the recording is the integrand that was summed") {
  Request request = paper_calls[2].request;
  request.method = Fft{.control = Control::merton};
  auto series = inside(request).recording.series;
  double sum = -0.5 * series["integrand"][0];
  for (std::size_t node = 0; node < series["frequency"].size(); ++node) {
    sum += series["integrand"][node];
    CHECK_NEAR(series["proxy"][node] + series["residual"][node], series["integrand"][node], 1e-13);
  }
  CHECK_NEAR(sum * series["frequency"][1], paper_calls[2].value, 1e-3);
}

TEST_CASE("a control that spoils a good plain price is named as the cause") {
  const Request request{Vanilla{Right::put, 22.78, 9.99},
                        {.spot = 100, .rate = 0.0911},
                        Bates{0.0813, 0.364, 0.242, 0.209, -0.62, 0.177, 0.0695, 0.061}};
  const Result result =
      priced_by(request, Fft{.control = Control::merton, .quadrature = Quadrature::simpson});
  CHECK_NEAR(*result.plain, price(request).price, 1e-5);
  CHECK_GT(std::abs(result.price - *result.plain), 1);
  CHECK(std::any_of(result.warnings.begin(), result.warnings.end(), [](const Warning& warning) {
    return warning.code == "aliasing" &&
           warning.message.find("method.control") != std::string::npos;
  }));
}

}  // namespace
}  // namespace variate::testing
