#include "problem/problem.hpp"

#include <cmath>

#include "market/implied_yield.hpp"
#include "request/text.hpp"
#include "request/validate.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

/// Keeps every discount factor and forward far inside the range of a double.
void check_compounding(const Curve& curve, double maturity, const char* field) {
  constexpr double largest_exponent = 200;
  const TermStructure rates = TermStructure::of_rates(curve);
  double exponent = std::abs(rates.total(maturity));
  for (const double time : rates.changes_before(maturity)) {
    exponent = std::max(exponent, std::abs(rates.total(time)));
  }
  if (exponent > largest_exponent) {
    throw InputError(field, std::string(field) + " times the maturity must stay within ±" +
                                to_text(largest_exponent) + ". Rates are decimals: 0.05 is 5%.");
  }
}

}  // namespace

void check_market(const Market& market, double maturity) {
  check_compounding(market.rate, maturity, "market.rate");
  check_compounding(market.yield, maturity, "market.yield");
  for (const Asset& asset : market.assets)
    check_compounding(asset.yield, maturity, "market.assets");
  if (market.dividends.empty() || market.dividend_model == DividendModel::spot) return;
  const double worth = Underlying(market, maturity).cash_value();
  if (worth >= market.spot) {
    throw InputError("market.dividends",
                     "market.dividends are worth " + to_text(worth) +
                         " today. They must be worth less than the spot, unless "
                         "market.dividendModel is \"spot\".");
  }
}

Problem problem_of(const Request& request) {
  validate(request);
  const auto describe = [&](const auto& contract) {
    return describe_contract(contract, request.market);
  };
  Problem problem{
      std::visit(describe, request.contract), with_implied_yield(request.market),
      std::visit([](const auto& model) { return describe_model(model); }, request.model),
      request.greeks};
  if (!request.market.forwards.empty()) {
    check_compounding(problem.market.yield, problem.maturity(), "market.forwards");
  }
  check_market(problem.market, problem.maturity());
  return problem;
}

}  // namespace variate
