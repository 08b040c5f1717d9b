#include "monte_carlo/simulation_support.hpp"

using namespace variate;
using namespace variate::testing;

namespace {

std::vector<Request> varied_runs() {
  return {
      asian_call(MonteCarlo{.paths = 3333, .control = Control::geometric, .seed = 0}),
      asian_call(MonteCarlo{.paths = 3333, .antithetic = true, .moment_matching = true}),
      asian_call(MonteCarlo{.paths = 3333, .sampling = Sampling::stratified, .importance = true}),
      asian_call(sobol(3333, Control::underlying)),
      hull_put(MonteCarlo{.paths = 3333, .control = Control::european, .steps = 4})};
}

template <class Action>
std::string field_refused_by(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.field();
  }
  return "";
}

}  // namespace

TEST_CASE("Parts, however they are shared out, join to the price bit for bit") {
  for (const Request& request : varied_runs()) {
    const int count = count_parts(request);
    REQUIRE_GT(count, 2);
    std::vector<SimulationPart> parts = simulate_parts(request, 1, count - 1);
    parts.insert(parts.begin(), simulate_parts(request, 0, 1).front());
    const Result whole = price(request);
    const Result joined = join_parts(request, parts);
    CHECK_EQ(joined.price, whole.price);
    CHECK_EQ(joined.error, whole.error);

    parts.resize(1);
    const Result so_far = join_parts(request, parts);
    CHECK_NEAR(so_far.price, whole.price, 2 * so_far.error.value());
  }
}

TEST_CASE("The longest run has at most 1000 parts") {
  CHECK_LE(count_parts(
               {usual_call, usual_market, BlackScholes{0.3}, MonteCarlo{.paths = 1'000'000'000}}),
           1000);
}

TEST_CASE("Parts that are out of range, out of order or damaged are refused") {
  const Request request = asian_call(MonteCarlo{.paths = 2048});
  CHECK_EQ(field_refused_by([&] { simulate_parts(request, -1, 1); }), "first");
  CHECK_EQ(field_refused_by([&] { simulate_parts(request, 1, 2); }), "count");
  const std::vector<SimulationPart> parts = simulate_parts(request, 0, 2);
  SimulationPart damaged = parts[1];
  damaged[4] = std::nan("");
  CHECK_EQ(field_refused_by([&] { join_parts(request, {}); }), "parts");
  CHECK_EQ(field_refused_by([&] { join_parts(request, {parts[1], parts[0]}); }), "parts[0]");
  CHECK_EQ(field_refused_by([&] { join_parts(request, {parts[0], damaged}); }), "parts[1]");
  CHECK_EQ(field_refused_by([&] { join_parts(request, {SimulationPart{}}); }), "parts[0]");
}

TEST_CASE("Checkpoints end on the price, and on the way are the prices of shorter runs") {
  for (Request request : varied_runs()) {
    const auto points = converge(request, {.sizes = {100, 1000, 3333}, .reference = false}).points;
    CHECK_EQ(points[2].result.price, price(request).price);
    auto& method = std::get<MonteCarlo>(request.method);
    // Strata are cut for the whole run.
    if (method.sampling == Sampling::stratified) continue;
    method.paths = 1000;
    CHECK_EQ(points[1].result.price, price(request).price);
  }
}

TEST_CASE("Another seed gives another sample") {
  CHECK_NE(price(asian_call(MonteCarlo{.paths = 100, .seed = 0})).price,
           price(asian_call(MonteCarlo{.paths = 100, .seed = 0x1p53 - 1})).price);
}

TEST_CASE("The fewest paths give a finite price with a warning") {
  for (const Sampling sampling : {Sampling::random, Sampling::stratified, Sampling::sobol}) {
    const MonteCarlo method{.paths = 2, .control = Control::geometric, .sampling = sampling};
    CHECK(warns(price(asian_call(method)), "few-paths"));
  }
}

TEST_CASE("Random numbers stay common under every bump") {
  // Independent samples would put theta out by about 10, and the others by more than their size.
  for (const Model& model :
       std::vector<Model>{BlackScholes{0.3}, usual_heston, Kou{0.2, 1, 0.4, 15, 10},
                          VarianceGamma{0.25, 0.25, -0.1}}) {
    Request request{usual_call, usual_market, model, Automatic{}, true};
    const Greeks truth = price(request).greeks.value();
    request.method = MonteCarlo{.paths = 8192, .sampling = Sampling::sobol, .steps = 4};
    const Greeks greeks = price(request).greeks.value();
    CHECK_NEAR(greeks.delta.value(), truth.delta.value(), 0.02);
    CHECK_NEAR(greeks.gamma.value() / truth.gamma.value(), 1, 0.3);
    CHECK_NEAR(greeks.theta.value() / truth.theta.value(), 1, 0.3);
    CHECK_NEAR(greeks.vega.value() / truth.vega.value(), 1, 0.1);
    CHECK_NEAR(greeks.rho.value() / truth.rho.value(), 1, 0.05);
  }
}

TEST_CASE("The recording holds the run's own paths and payoffs") {
  const Request request{usual_call, usual_market, BlackScholes{0.3},
                        MonteCarlo{.paths = 1500, .control = Control::underlying, .steps = 250}};
  const auto [result, recording] = inside(request);
  CHECK_EQ(result.price, price(request).price);
  const std::vector<double>& times = recording.series.at("pathTime");
  const std::vector<double>& prices = recording.series.at("pathPrice");
  REQUIRE_EQ(times.size(), 100);
  REQUIRE_EQ(prices.size(), 3000);
  CHECK_EQ(times.back(), 1);
  CHECK_EQ(recording.series.at("sampleControl").size(), 1000);
  for (std::size_t path = 0; path < 30; ++path) {
    CHECK_EQ(prices[100 * path], 100);
    CHECK_NEAR(recording.series.at("sampleTarget")[path],
               std::exp(-0.05) * std::max(prices[100 * path + 99] - 100, 0.0), 1e-12);
  }
}
