#include "fourier/cases.hpp"

namespace variate::testing {
namespace {

const Market usual{.spot = 100, .rate = 0.05, .yield = 0.02};
const Automatic six_digits{1e-4};

Result by_elements(const Request& request) {
  Result result = price(request);
  CHECK_EQ(result.algorithm, "spectral elements");
  CHECK(result.warnings.empty());
  return result;
}

Barrier with_exercise(Barrier barrier, const Exercise& exercise) {
  barrier.exercise = exercise;
  return barrier;
}

TEST_CASE("touches under pure jumps are worth what the Wiener-Hopf factorisation gives") {
  // The chances of touching 99.9 and 90 within half a year, from the factors' contour integrals and
  // Stehfest's inversion with 20 terms, which is good to 2e-8 and 2e-7.
  struct Row {
    Model model;
    double near;
    double far;
  };
  for (const Row& row : {Row{VarianceGamma{0.3, 0.2, -0.2}, 0.81704136, 0.4374617},
                         Row{NormalInverseGaussian{8, -3, 0.5}, 0.92723246, 0.3992737},
                         Row{Cgmy{1, 4, 9, 0.3}, 0.75178307, 0.3627774},
                         Row{Cgmy{0.1, 4, 9, 1.4}, 0.98579895, 0.5730712}}) {
    for (const double level : {99.9, 90.0}) {
      const Touch touch{.maturity = 0.5, .lower = level, .pays = TouchPayment::at_maturity};
      const Result result = by_elements({touch, usual, row.model, Automatic{1e-6}});
      CHECK_NEAR(result.price, std::exp(-0.025) * (level == 90 ? row.far : row.near),
                 *result.error + 2e-7);
    }
  }
}

TEST_CASE("without jumps, every kind of barrier and exercise has its Black-Scholes value") {
  const Exercise thrice{ExerciseStyle::bermudan, {0.1, 0.25, 0.4}};
  Market paying{.spot = 100, .rate = Curve({{0.2, 0.03}, {0.5, 0.06}})};
  paying.dividends = {{.time = 0.25, .amount = 2}};
  const std::vector<Contract> contracts{
      Vanilla{Right::put, 104, 0.5, american},
      Vanilla{Right::call, 96, 0.5, american},
      Digital{Right::call, 103, 0.5, DigitalPayment::asset},
      Formula{"abs(S - 100)", 0.5, american},
      Convertible{.face = 100, .shares = 0.9, .maturity = 0.5, .trigger = 130},
      Barrier{Right::call, 100, 0.5, BarrierType::up_and_out, 120, 2},
      with_exercise({Right::put, 100, 0.5, BarrierType::down_and_out, 88, 1}, american),
      with_exercise({Right::put, 100, 0.5, BarrierType::up_and_in, 106, 1}, american),
      with_exercise({Right::put, 100, 0.5, BarrierType::down_and_out, 90, 1, 2}, thrice),
      with_exercise({Right::call, 100, 0.5, BarrierType::down_and_in, 95, 1, 2}, thrice)};
  for (const DividendModel model : {DividendModel::spot, DividendModel::escrowed}) {
    paying.dividend_model = model;
    for (const Contract& contract : contracts) {
      if (model == DividendModel::escrowed && !std::holds_alternative<Vanilla>(contract)) continue;
      const Result result = by_elements({contract, paying, Merton{0.25, 0, 0, 0}, six_digits});
      const Result truth = price({contract, paying, BlackScholes{0.25}, six_digits});
      CAPTURE(&contract - contracts.data());
      CHECK_NEAR(result.price, truth.price, *result.error + *truth.error);
    }
  }
}

TEST_CASE("a formula that is exercised at a level is a touch") {
  for (const Model& model : {every_law[1], every_law[3], every_law[4]}) {
    const Result formula =
        by_elements({Formula{"100 * (S >= 110)", 0.5, american}, usual, model, Automatic{1e-3}});
    const Result touch = by_elements(
        {Touch{.maturity = 0.5, .upper = 110, .cash = 100}, usual, model, Automatic{1e-3}});
    CHECK_NEAR(formula.price, touch.price, *formula.error + *touch.error);
  }
}

TEST_CASE("an American call is a put under the dual model, with or without smooth pasting") {
  // Fajardo and Mordecki (2006). Under the first model the put's drift leads away from exercise.
  for (const double y : {0.2, 1.3}) {
    const double c = y < 1 ? 1.5 : 0.1;
    const Result put = by_elements(
        {Vanilla{Right::put, 105, 0.5, american}, usual, Cgmy{c, 5, 11, y}, six_digits});
    const Result call = by_elements({Vanilla{Right::call, 100, 0.5, american},
                                     {105, 0.02, 0.05},
                                     Cgmy{c, 10, 6, y},
                                     six_digits});
    CHECK_NEAR(put.price, call.price, *put.error + *call.error);
  }
}

TEST_CASE("the elements and the cosine series agree on discrete barriers") {
  // A dividend that is too small to matter keeps the cosine series out.
  Market paying = usual;
  paying.dividends = {{.time = 0.33, .fraction = 1e-12}};
  DoubleBarrier listed{
      .right = Right::call, .strike = 98, .maturity = 1, .lower = 101, .upper = 130, .rebate = 2};
  listed.observation_times = {0.3, 0.5, 0.9};
  const Touch touch{.maturity = 1,
                    .lower = 85,
                    .upper = 120,
                    .cash = 100,
                    .pays = TouchPayment::at_maturity,
                    .observations = 4};
  for (const Model& model : {every_law[1], every_law[2], every_law[4], every_law[6]}) {
    for (const Contract& contract : {Contract{listed}, Contract{touch}}) {
      const Result series = price({contract, usual, model, six_digits, true});
      const Result elements = by_elements({contract, paying, model, six_digits, true});
      CHECK_EQ(series.algorithm, "Fourier-cosine series");
      CHECK_NEAR(series.price, elements.price, *series.error + *elements.error);
      for (const auto greek :
           {&Greeks::delta, &Greeks::gamma, &Greeks::theta, &Greeks::vega, &Greeks::rho}) {
        const double expected = (*series.greeks.*greek).value_or(0);
        CHECK_NEAR((*elements.greeks.*greek).value_or(0), expected,
                   1e-3 * std::abs(expected) + 1e-5);
      }
    }
  }
}

TEST_CASE("Greeks are right beside a barrier") {
  const Barrier call{Right::call, 50, 0.1, BarrierType::up_and_out, 60};
  const Market market{59.8, 0.04, 0.01};
  const Greeks found =
      *by_elements({call, market, Kou{0.25, 1e-9, 0.4, 10, 5}, Automatic{}, true}).greeks;
  const Greeks truth = *price({call, market, BlackScholes{0.25}, Automatic{}, true}).greeks;
  CHECK_NEAR(*found.gamma, -0.001405, 1e-6);
  for (const auto greek : {&Greeks::delta, &Greeks::theta, &Greeks::vega, &Greeks::rho}) {
    CHECK_NEAR(*(found.*greek), *(truth.*greek), 1e-4 * std::abs(*(truth.*greek)));
  }
}

TEST_CASE("an American that is exercised today has its payoff's Greeks") {
  const Result result =
      by_elements({Vanilla{Right::put, 160, 0.5, american}, usual, paper_gamma, six_digits, true});
  CHECK_NEAR(result.price, 60, 1e-12);
  CHECK_EQ(*result.greeks->delta, -1);
  CHECK_EQ(*result.greeks->gamma, 0);
  CHECK_EQ(*result.greeks->theta, 0);
}

TEST_CASE("a touch converges when the drift carries an atom most of the way to its level") {
  const Touch touch{.maturity = 0.3, .lower = 87.4, .pays = TouchPayment::at_maturity};
  const Result result =
      by_elements({touch, {100, 0.005, 0.025}, Kou{0, 2.25, 0.48, 4.6, 23.5}, Automatic{1e-6}});
  CHECK_LE(*result.error, 1e-6);
}

TEST_CASE("the bound holds where the drift reaches a barrier at about maturity") {
  // Every jump is a fall that the drift cannot make up, so only a path with none can touch.
  const double drift = 0.03 - 2 * std::expm1(-1.5 + 0.02);
  for (const double gap : {-1e-2, -1e-6, 1e-6, 1e-2}) {
    const double time = 0.1 * (1 + gap);
    const Touch touch{.maturity = 0.1, .upper = 100 * std::exp(drift * time)};
    const Result result = price({touch, usual, Merton{0, 2, -1.5, 0.2}, Automatic{0.9}});
    CAPTURE(gap);
    CHECK_NEAR(result.price, gap < 0 ? std::exp(-2.05 * time) : 0, *result.error);
  }
}

}  // namespace
}  // namespace variate::testing
