#include "fourier/cases.hpp"

namespace variate::testing {
namespace {

const Market carry_market{.spot = 100, .rate = 0.05, .yield = 0.02};

Exercise evenly_spaced(int dates, double maturity) {
  Exercise exercise{ExerciseStyle::bermudan};
  for (int date = 1; date <= dates; ++date) exercise.times.push_back(maturity * date / dates);
  return exercise;
}

void check_same(const Result& result, const Result& other) {
  CHECK_NEAR(result.price, other.price, *result.error + *other.error);
  CHECK(result.warnings.empty());
}

TEST_CASE("without jumps, contracts with dates are worth what Black-Scholes algorithms give") {
  const Market curved{.spot = 100, .rate = Curve({{0.4, 0.02}, {1, 0.07}}), .yield = 0.06};
  const Market negative{.spot = 100, .rate = -0.02, .yield = -0.05};
  for (const Right right : {Right::call, Right::put}) {
    std::vector<Contract> contracts{
        Vanilla{right, 105, 1, evenly_spaced(6, 1)},
        Asian{right, 98, 1, Average::geometric, 12, true, PastFixings{3, 95}}};
    for (const BarrierType type : {BarrierType::up_and_out, BarrierType::up_and_in}) {
      contracts.emplace_back(Barrier{right, 100, 1, type, 120, 2, 6});
    }
    for (const BarrierType type : {BarrierType::down_and_out, BarrierType::down_and_in}) {
      contracts.emplace_back(Barrier{right, 100, 1, type, 85, 2, 6});
    }
    for (const Contract& contract : contracts) {
      for (const Market& market : {curved, negative}) {
        check_same(price({contract, market, Merton{0.25, 0, 0, 0}}),
                   price({contract, market, BlackScholes{0.25}}));
      }
    }
  }
}

TEST_CASE("under jumps, contracts with one date that matters are Europeans") {
  for (const Model& model :
       {every_law[1], every_law[2], every_law[3], every_law[4], every_law[6]}) {
    const auto value = [&](const Contract& contract) {
      return price({contract, carry_market, model});
    };
    const Result call = value(Vanilla{Right::call, 100, 1});
    check_same(value(Asian{Right::call, 100, 1, Average::geometric, 1, false}), call);
    check_same(value(Barrier{Right::call, 100, 1, BarrierType::down_and_out, 1e-9, 0, 3}), call);
    const Result capped = value(Barrier{Right::call, 100, 1, BarrierType::up_and_out, 120, 0, 1});
    const double lost =
        value(Vanilla{Right::call, 120, 1}).price + 20 * value(Digital{Right::call, 120, 1}).price;
    CHECK_NEAR(capped.price, call.price - lost, *capped.error + 1e-7);
  }
}

TEST_CASE("more exercise dates are worth more, and a call without a yield gains nothing") {
  double fewer = 0;
  for (const int dates : {1, 2, 8}) {
    const Vanilla put{Right::put, 110, 1, evenly_spaced(dates, 1)};
    const double value = price({put, carry_market, paper_kou}).price;
    CHECK_GT(value, fewer + 0.01);
    fewer = value;
  }
  Request request = paper_calls[2].request;
  std::get<Vanilla>(request.contract).exercise = american;
  CHECK_NEAR(price(request).price, paper_calls[2].value, 1e-8);
}

}  // namespace
}  // namespace variate::testing
