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

TEST_CASE("the bound holds for a barrier beside the price that no jump moves") {
  // With no diffusion the price is here with probability e^(−0.2), and short series split that.
  const Merton model{0, 2, -0.1, 0.2};
  const double atom = 100 * std::exp(0.1 * (0.03 - 2 * std::expm1(-0.1 + 0.02)));
  const auto value = [&](const Contract& contract, const Automatic& method = {}) {
    return price({contract, carry_market, model, method});
  };
  for (const double gap : {-1e-3, -1e-5, 1e-7, 1e-4}) {
    const double level = atom * (1 + gap);
    const double truth = value(Vanilla{Right::call, 95, 0.1}).price -
                         value(Vanilla{Right::call, level, 0.1}).price -
                         (level - 95) * value(Digital{Right::call, level, 0.1}).price;
    const Result result =
        value(Barrier{Right::call, 95, 0.1, BarrierType::up_and_out, level, 0, 1}, {0.05});
    CAPTURE(gap);
    CHECK_NEAR(result.price, truth, *result.error);
    if (std::abs(gap) == 1e-3) CHECK_LE(*result.error, 0.05);
  }
}

TEST_CASE("the bound holds for a strike beside the price that no jump moves") {
  // Only the path with no jump ends in the money, and not before the exercise date.
  const double end = 100 * std::exp(0.112 * (0.0297 - 0.0794 - 14.9 * std::expm1(0.0648)));
  const Result result = price({Vanilla{Right::put, 89, 0.112, evenly_spaced(2, 0.112)},
                               {100, 0.0297, 0.0794},
                               Merton{0, 14.9, 0.0648, 0},
                               Automatic{1e-2}});
  CHECK_NEAR(result.price, std::exp(-0.112 * (0.0297 + 14.9)) * (89 - end), *result.error);
}

TEST_CASE("the bound holds when many jumps of one size put the price on a lattice") {
  // Short series see a smooth density, and agree with each other on the wrong price.
  const Merton model{0, 60, -0.01, 0};
  double truth = 0;
  for (int jumps = 0; jumps < 150; ++jumps) {
    const double end = 100 * std::exp(0.03 - 60 * std::expm1(-0.01) - 0.01 * jumps);
    const double chance = std::exp(jumps * std::log(60.0) - 60 - std::lgamma(jumps + 1));
    if (end < 108.5) truth += std::exp(-0.05) * chance * std::max(end - 95, 0.0);
  }
  const Result result = price({Barrier{Right::call, 95, 1, BarrierType::up_and_out, 108.5, 0, 1},
                               carry_market, model, Automatic{1e-3}});
  CHECK_NEAR(result.price, truth, *result.error);
  CHECK_LE(*result.error, 1e-3);
}

TEST_CASE("the bound holds for an American that is exercised only in its last days") {
  // Under these negative rates the exercise region closes before any Bermudan's last date.
  for (const Right right : {Right::put, Right::call}) {
    const Market market =
        right == Right::put ? Market{100, -0.00816, -0.00987} : Market{100, -0.00987, -0.00816};
    const Vanilla option{right, right == Right::put ? 119.0 : 84.0, 1.06, american};
    const Result result = price({option, market, Merton{0.451, 0, 0, 0}});
    CHECK_NEAR(result.price, price({option, market, BlackScholes{0.451}, Automatic{1e-9}}).price,
               *result.error);
    CHECK_LE(*result.error, 1e-3);
  }
}

TEST_CASE("a bound is called proven only where it rests on inequalities") {
  const auto is_proven = [](const Contract& contract, const Model& model) {
    return price({contract, carry_market, model}).proven == true;
  };
  const Vanilla call{Right::call, 100, 1};
  CHECK(is_proven(call, paper_kou));
  CHECK(is_proven(Asian{Right::call, 100, 1, Average::geometric, 12}, paper_kou));
  CHECK_FALSE(is_proven(call, paper_heston));
  CHECK_FALSE(is_proven(Vanilla{Right::call, 100, 0.01}, paper_gamma));
  CHECK_FALSE(is_proven(Vanilla{Right::put, 100, 1, evenly_spaced(4, 1)}, paper_kou));
}

}  // namespace
}  // namespace variate::testing
