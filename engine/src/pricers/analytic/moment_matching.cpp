#include "pricers/analytic/moment_matching.hpp"

#include <array>

#include "math/quadrature.hpp"
#include "pricers/analytic/black.hpp"
#include "problem/features.hpp"
#include "problem/schedule.hpp"

// What is already known of an average comes off the strike, as in Hull's treatment of a seasoned
// Asian. Where amounts are taken away, as with an average strike or a spread, the two sides are
// matched apart and exchanged by Margrabe's formula. It fails as the sum's variance grows.

namespace variate {
namespace {

/// Random amounts of either sign, and the strike that their sum is set against.
struct Amounts {
  std::vector<double> means{};
  /// Their covariances over the products of their means, row by row.
  std::vector<double> covariances{};
  double strike = 0;
};

/// The expected payoff.
double matched_value(const Amounts& amounts, double sign) {
  const std::size_t count = amounts.means.size();
  // What a call gets, and then what it gives.
  std::array sides{std::max(-amounts.strike, 0.0), std::max(amounts.strike, 0.0)};
  for (const double mean : amounts.means) sides[mean < 0 ? 1 : 0] += std::abs(mean);
  if (sides[0] == 0 || sides[1] == 0) return black(sign, sides[0], sides[1], 0);
  // By how many of the pair are given.
  std::array<double, 3> moments{};
  for (std::size_t row = 0; row < count; ++row) {
    const std::size_t side = amounts.means[row] < 0 ? 1 : 0;
    for (std::size_t column = 0; column < count; ++column) {
      const std::size_t other = amounts.means[column] < 0 ? 1 : 0;
      moments[side + other] += std::abs(amounts.means[row] / sides[side]) *
                               std::abs(amounts.means[column] / sides[other]) *
                               amounts.covariances[row * count + column];
    }
  }
  const double variance =
      std::log1p(moments[0]) - 2 * std::log1p(0.5 * moments[1]) + std::log1p(moments[2]);
  return black(sign, sides[0], sides[1], std::sqrt(std::max(variance, 0.0)));
}

/// Takes each amount as lognormal. The factor is their logarithms' sum, weighted by their means.
double conditioned_value(const Amounts& amounts, double sign) {
  const std::size_t count = amounts.means.size();
  std::vector<double> loadings(count);
  double variance = 0;
  double size = std::abs(amounts.strike);
  for (std::size_t row = 0; row < count; ++row) {
    for (std::size_t column = 0; column < count; ++column) {
      loadings[row] +=
          amounts.means[column] * std::log1p(amounts.covariances[row * count + column]);
    }
    variance += amounts.means[row] * loadings[row];
    size += std::abs(amounts.means[row]);
  }
  if (!(variance > 0)) return matched_value(amounts, sign);
  double reach = 6;
  for (double& loading : loadings) {
    loading /= std::sqrt(variance);
    reach = std::max(reach, 6 + std::abs(loading));
  }
  Amounts given = amounts;
  for (std::size_t entry = 0; entry < count * count; ++entry) {
    given.covariances[entry] = std::expm1(std::log1p(amounts.covariances[entry]) -
                                          loadings[entry / count] * loadings[entry % count]);
  }
  // The payoff is homogeneous, so the density can be taken inside it, where nothing overflows.
  const auto integrand = [&](double z) {
    for (std::size_t row = 0; row < count; ++row) {
      given.means[row] = amounts.means[row] * normal_density(z - loadings[row]);
    }
    given.strike = amounts.strike * normal_density(z);
    return matched_value(given, sign);
  };
  return integrate(integrand, {-reach, -1.5, 1.5, reach}, 1e-6 * size, 20).value;
}

Amounts basket_amounts(const Problem& problem) {
  const CorrelatedAssets& assets = *problem.dynamics.correlated_assets;
  const double maturity = problem.maturity();
  Amounts amounts{.strike = problem.product.payoff.strike()};
  for (std::size_t row = 0; row < assets.volatilities.size(); ++row) {
    const Underlying asset(market_of_asset(problem.market, row), maturity);
    amounts.means.push_back(problem.product.basket->weights[row] * asset.forward(maturity));
    for (std::size_t column = 0; column < assets.volatilities.size(); ++column) {
      amounts.covariances.push_back(
          std::expm1(assets.correlation[row][column] * maturity * assets.volatilities[row] *
                     assets.volatilities[column]));
    }
  }
  return amounts;
}

struct WeightedFixing {
  double time;
  double weight;
};

/// The terms of an average that are still to come, and what the others add to it.
struct AverageTerms {
  std::vector<WeightedFixing> fixings{};
  double known = 0;
};

AverageTerms terms_of_average(const Problem& problem) {
  const Product& product = problem.product;
  AverageTerms terms;
  if (!product.observations.empty()) {
    const KnownFixings known = known_fixings(product, problem.market.spot);
    terms.known = known.sum / known.terms;
    for (const double date : product.observations)
      terms.fixings.push_back({date, 1.0 / known.terms});
    return terms;
  }
  // The midpoint rule, which moves the variance by about 1e-7 of itself.
  constexpr int pieces = 2048;
  const double length = product.average->past_time + product.maturity;
  terms.known = product.average->past_time * product.average->past_average / length;
  double from = 0;
  for (const Event& event : schedule_of(problem)) {
    const int count = 1 + static_cast<int>((pieces - 0.5) * (event.time - from) / product.maturity);
    const double step = (event.time - from) / count;
    for (int piece = 0; piece < count; ++piece) {
      terms.fixings.push_back({from + (piece + 0.5) * step, step / length});
    }
    from = event.time;
  }
  return terms;
}

/// Neighbouring fixings are pooled, which keeps the first two moments of their sum.
Amounts average_amounts(const Problem& problem) {
  constexpr std::size_t most_pools = 12;
  const Product& product = problem.product;
  const Underlying underlying = problem.underlying();
  const TermStructure variance = problem.dynamics.variance();
  const AverageTerms terms = terms_of_average(problem);
  const std::size_t fixings = terms.fixings.size();
  const std::size_t pools = std::min(fixings, most_pools);
  const std::size_t count = pools + (product.floating_strike ? 1 : 0);

  Amounts amounts{std::vector<double>(count), {}, product.payoff.strike()};
  // Each pool's covariance with the state's martingale at any later time, and with itself.
  std::vector<double> with_later(count);
  std::vector<double> with_itself(count);
  const auto add = [&](std::size_t pool, double time, double weight) {
    const PriceMap map = underlying.price_map(time, Side::after);
    const double mean =
        weight * map.scale * underlying.initial_state() * std::exp(underlying.carry(0, time));
    const double covariance = mean * std::expm1(variance.total(time));
    amounts.strike -= weight * map.shift;
    amounts.means[pool] += mean;
    with_itself[pool] += mean * (2 * with_later[pool] + covariance);
    with_later[pool] += covariance;
  };
  const double side = product.floating_strike ? -1 : 1;
  amounts.strike -= side * terms.known;
  for (std::size_t index = 0; index < fixings; ++index) {
    add(index * pools / fixings, terms.fixings[index].time, side * terms.fixings[index].weight);
  }
  if (product.floating_strike) add(pools, product.maturity, 1);

  for (std::size_t entry = 0; entry < count * count; ++entry) {
    const std::size_t earlier = std::min(entry / count, entry % count);
    const double mean = amounts.means[earlier];
    const double moment =
        entry / count == entry % count ? with_itself[earlier] / mean : with_later[earlier];
    amounts.covariances.push_back(mean == 0 ? 0 : moment / mean);
  }
  return amounts;
}

}  // namespace

bool suits_moment_matching(const Problem& problem) {
  using namespace feature;
  constexpr Scope on_average{arithmetic_average, monitoring | uneven_observations |
                                                     floating_strike | curves |
                                                     proportional_dividends | escrowed_dividends};
  constexpr Scope on_basket{basket, many_assets | rate_curve};
  const Features features = features_of(problem);
  return on_average.covers(features) ||
         (on_basket.covers(features) && problem.product.basket->kind == Combine::sum);
}

MatchedValues match_moments(const Problem& problem) {
  const Amounts amounts =
      problem.product.basket ? basket_amounts(problem) : average_amounts(problem);
  const double sign = problem.product.payoff.sign();
  const double discount =
      std::exp(-TermStructure::of_rates(problem.market.rate).total(problem.maturity()));
  return {discount * matched_value(amounts, sign), discount * conditioned_value(amounts, sign)};
}

}  // namespace variate
