#include "request/batch_fields.hpp"
#include "request/check_fields.hpp"
#include "request/validate.hpp"
#include "study/refusal.hpp"
#include "variate/price.hpp"

namespace variate {

std::vector<OrRefusal<double>> implied_volatilities(const OptionChain& chain) {
  if (!chain.market.assets.empty()) Path{nullptr, "market.assets"}.reject("is for baskets only");
  validate_shared(chain.market, BlackScholes{0.0}, chain.method);
  Request request{.market = chain.market, .method = chain.method};
  std::vector<OrRefusal<double>> answers;
  answers.reserve(chain.quotes.size());
  for (const PriceQuote& quote : chain.quotes) {
    answers.push_back(answer_or_refusal([&] {
      check_quote(quote);
      request.contract = Vanilla{quote.right, quote.strike, quote.maturity, quote.exercise};
      return implied_volatility(request, quote.price);
    }));
  }
  return answers;
}

}  // namespace variate
