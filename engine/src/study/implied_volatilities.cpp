#include <map>

#include "market/implied_yield.hpp"
#include "problem/problem.hpp"
#include "request/check_fields.hpp"
#include "request/validate.hpp"
#include "study/black_volatility.hpp"
#include "study/refusal.hpp"
#include "variate/price.hpp"

namespace variate {
namespace {

/// Gives what `implied_volatility` gives. Europeans of one maturity share its forward and discount
/// factor, which cost more than the volatility does.
class ChainInverter {
 public:
  explicit ChainInverter(const OptionChain& chain)
      : request_{.market = chain.market, .method = chain.method},
        market_(with_implied_yield(chain.market)) {}

  double volatility(const PriceQuote& quote) {
    check_quote(quote);
    if (quote.exercise.style == ExerciseStyle::european) {
      if (const std::optional<BlackVolatility>& black = black_at(quote.maturity)) {
        const double sign = quote.right == Right::call ? 1 : -1;
        if (const auto found = black->exact(sign, quote.strike, quote.price)) return *found;
      }
    }
    request_.contract = Vanilla{quote.right, quote.strike, quote.maturity, quote.exercise};
    return implied_volatility(request_, quote.price);
  }

 private:
  const std::optional<BlackVolatility>& black_at(double maturity) {
    const auto known = expiries_.find(maturity);
    if (known != expiries_.end()) return known->second;
    std::optional<BlackVolatility>& black = expiries_[maturity];
    try {
      check_market(market_, maturity);
    } catch (const InputError&) {
      // The whole request is refused in better words.
      return black;
    }
    const Underlying underlying(market_, maturity);
    if (BlackVolatility::inverts(request_.method, underlying)) black.emplace(underlying);
    return black;
  }

  Request request_;
  Market market_;
  std::map<double, std::optional<BlackVolatility>> expiries_;
};

}  // namespace

std::vector<OrRefusal<double>> implied_volatilities(const OptionChain& chain) {
  if (!chain.market.assets.empty()) Path{nullptr, "market.assets"}.reject("is for baskets only");
  validate_shared(chain.market, BlackScholes{0.0}, chain.method);
  ChainInverter inverter(chain);
  std::vector<OrRefusal<double>> answers;
  answers.reserve(chain.quotes.size());
  for (const PriceQuote& quote : chain.quotes) {
    answers.push_back(answer_or_refusal([&] { return inverter.volatility(quote); }));
  }
  return answers;
}

}  // namespace variate
