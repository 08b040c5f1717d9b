#include "market/implied_yield.hpp"

#include "market/underlying.hpp"
#include "math/roots.hpp"
#include "request/text.hpp"

namespace variate {
namespace {

/// Adds the point of the yield curve at which the forward, net of dividends, is the quoted one.
void add_implied_point(Market& market, const CurvePoint& quote, const Path& path) {
  std::vector<CurvePoint>& points = market.yield.points;
  points.push_back({quote.time, 0});
  const auto excess = [&](double yield) {
    points.back().value = yield;
    return Underlying(market, quote.time).forward(quote.time) - quote.value;
  };
  const double rate = TermStructure::of_rates(market.rate).average(0, quote.time);
  const double without_dividends = rate - std::log(quote.value / market.spot) / quote.time;
  points.back().value = without_dividends;
  if (market.dividends.empty()) return;
  // The forward falls as the yield rises, and dividends only lower it.
  const double lowest = without_dividends - 20 / quote.time;
  const Sample low{lowest, excess(lowest)};
  const double highest = without_dividends + 1e-9 / quote.time;
  const Sample high{highest, excess(highest)};
  if (!(low.value > 0)) path.reject("cannot be reached: the dividends are worth the whole price");
  points.back().value = find_root(excess, low, high);
}

}  // namespace

Market with_implied_yield(Market market) {
  if (market.underlying == UnderlyingKind::futures) market.yield = market.rate;
  const std::vector<CurvePoint> quotes = std::exchange(market.forwards, {});
  const Path list{nullptr, "market.forwards"};
  for (std::size_t index = 0; index < quotes.size(); ++index) {
    const Path quote{&list, "", index};
    add_implied_point(market, quotes[index], {&quote, "value"});
  }
  return market;
}

}  // namespace variate
