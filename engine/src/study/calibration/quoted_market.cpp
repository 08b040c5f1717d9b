#include "study/calibration/quoted_market.hpp"

#include <algorithm>
#include <numeric>

#include "math/inverse_black.hpp"
#include "pricers/analytic/black.hpp"
#include "request/calibration_fields.hpp"
#include "request/check_fields.hpp"
#include "study/calibration/parameters.hpp"
#include "study/calibration/smile/model_smile.hpp"
#include "study/stopwatch.hpp"
#include "variate/price.hpp"

namespace variate::calibration {
namespace {

constexpr Path quotes_path{nullptr, "quotes"};
constexpr double reported_precision = 1e-9;
/// Half a minute. Under jumps, implied volatilities have no limit as the maturity shrinks.
constexpr double shortest_maturity = 1e-6;

void check_quotes(const std::vector<Quote>& quotes) {
  check_length(quotes.size(), limits::quotes, quotes_path);
  for (std::size_t place = 0; place < quotes.size(); ++place) {
    const Path path{&quotes_path, "", place};
    check_quote(quotes[place], path);
    if (quotes[place].price.has_value() == quotes[place].volatility.has_value()) {
      path.reject("must have one of price and volatility");
    }
    if (quotes[place].maturity < shortest_maturity) {
      Path{&path, "maturity"}.reject("must be at least " + to_text(shortest_maturity) + " years");
    }
  }
}

[[noreturn]] void refuse_price(std::size_t place, const std::string& complaint) {
  const Path quote{&quotes_path, "", place};
  Path{&quote, "price"}.reject(complaint);
}

}  // namespace

QuotedMarket::QuotedMarket(const CalibrationRequest& request)
    : request_(request), claims_(request.quotes.size()) {
  const std::vector<Quote>& quotes = request.quotes;
  check_quotes(quotes);
  std::vector<std::size_t> order(quotes.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return std::tie(quotes[a].maturity, quotes[a].strike, a) <
           std::tie(quotes[b].maturity, quotes[b].strike, b);
  });

  Problem longest = problem_of(request_for(order.back(), BlackScholes{0.0}));
  const Underlying underlying = longest.underlying();
  has_spot_dividends_ = underlying.has_spot_dividends();
  if (has_spot_dividends_) {
    if (underlying.cash_value() >= underlying.spot()) {
      Path{nullptr, "market.dividends"}.reject("must be worth less than the spot in a calibration");
    }
    longest.market.dividend_model = DividendModel::escrowed;
  }
  for (auto first = order.begin(); first != order.end();) {
    const auto end = std::find_if(first, order.end(), [&](std::size_t place) {
      return quotes[place].maturity != quotes[*first].maturity;
    });
    add_smile({&*first, static_cast<std::size_t>(end - first)}, longest.market);
    first = end;
  }
}

void QuotedMarket::add_smile(std::span<const std::size_t> places, const Market& market) {
  Smile smile{request_.quotes[places.front()].maturity, {places.begin(), places.end()}};
  const Underlying underlying(market, smile.maturity);
  for (const std::size_t place : places) {
    const Quote& quote = request_.quotes[place];
    claims_[place] = transform::claims_on(Payoff::vanilla(quote.right, quote.strike),
                                          {&quote.strike, 1}, underlying)
                         .front();
    smile.log_strikes.push_back(claims_[place].log_strike);
    smile.volatilities.push_back(quote.volatility ? *quote.volatility : volatility_of_quote(place));
    smile.weights.push_back(quote.weight);
  }
  surface_.push_back(std::move(smile));
}

Request QuotedMarket::request_for(std::size_t place, Model model) const {
  const Quote& quote = request_.quotes[place];
  return {Vanilla{quote.right, quote.strike, quote.maturity}, request_.market, std::move(model)};
}

double QuotedMarket::volatility_of_quote(std::size_t place) const {
  const Quote& quote = request_.quotes[place];
  const transform::Claim& claim = claims_[place];
  const double price = quote.price.value_or(0);
  const double deviation =
      implied_deviation(claim.sign, std::abs(claim.asset), std::abs(claim.cash), price);
  if (!(deviation > 0 && std::isfinite(deviation))) {
    refuse_price(place, "must be above " + to_text(claim.least(), 8) + " and below " +
                            to_text(claim.most(), 8) + " to have an implied volatility, not " +
                            to_text(price, 8));
  }
  if (!has_spot_dividends_) return deviation / std::sqrt(quote.maturity);
  try {
    return implied_volatility(request_for(place, BlackScholes{0.0}), price);
  } catch (const InputError&) {
    refuse_price(place, "has no implied volatility with these dividends");
  }
}

double QuotedMarket::price_at(std::size_t place, double volatility) const {
  if (has_spot_dividends_) return price(request_for(place, BlackScholes{volatility})).price;
  const transform::Claim& claim = claims_[place];
  return black(claim.sign, std::abs(claim.asset), std::abs(claim.cash),
               volatility * std::sqrt(request_.quotes[place].maturity));
}

/// Where the price's error leaves its volatility in doubt, the price only caps the `estimate`.
double QuotedMarket::volatility_by_pricing(std::size_t place, const Model& model,
                                           double estimate) const {
  const Request request = request_for(place, model);
  Request rough = request;
  // A two-factor grid takes about a second to reach the default tolerance.
  if (has_spot_dividends_ && dynamics_of(model).has_stochastic_variance()) {
    rough.method = Automatic{1e-5 * request.market.spot};
  }
  const Result result = price(rough);
  const double error = result.error.value_or(0) + 1e-14 * result.price;
  const bool is_sure = result.price - claims_[place].least() > 10 * error;
  try {
    return is_sure ? implied_volatility(request, result.price)
                   : std::min(estimate, implied_volatility(request, result.price + error));
  } catch (const InputError&) {
    return estimate;
  }
}

std::vector<FittedQuote> QuotedMarket::compare(const Model& model) const {
  const Dynamics dynamics = dynamics_of(model);
  const Stopwatch stopwatch;
  std::size_t done = 0;
  std::vector<FittedQuote> fitted(claims_.size());
  for (const Smile& smile : surface_) {
    const ModelSmile own =
        model_smile({&dynamics, 1}, smile.maturity, smile.log_strikes, reported_precision);
    const bool needs_pricing =
        (has_spot_dividends_ || !own.resolved) && !dynamics.is_black_scholes();
    for (std::size_t index = 0; index < smile.places.size(); ++index) {
      const std::size_t place = smile.places[index];
      const double quoted = smile.volatilities[index];
      double volatility = own.volatilities[index];
      if (needs_pricing) {
        stopwatch.refuse_long_series("quotes", done, fitted.size());
        volatility = volatility_by_pricing(place, model, volatility);
      }
      ++done;
      const std::optional<double>& quoted_price = request_.quotes[place].price;
      fitted[place] = {quoted, volatility, volatility - quoted,
                       quoted_price ? *quoted_price : price_at(place, quoted),
                       price_at(place, volatility)};
    }
  }
  return fitted;
}

Surface QuotedMarket::corrected_surface(const Model& model,
                                        const std::vector<FittedQuote>& compared) const {
  const Dynamics dynamics = dynamics_of(model);
  Surface corrected = surface_;
  for (Smile& smile : corrected) {
    const ModelSmile own =
        model_smile({&dynamics, 1}, smile.maturity, smile.log_strikes, reported_precision);
    for (std::size_t index = 0; index < smile.places.size(); ++index) {
      smile.volatilities[index] = own.volatilities[index] - compared[smile.places[index]].miss;
    }
  }
  return corrected;
}

}  // namespace variate::calibration
