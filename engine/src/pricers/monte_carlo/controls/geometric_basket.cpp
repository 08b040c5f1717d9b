#include "pricers/monte_carlo/controls/geometric_basket.hpp"

#include <cmath>

#include "pricers/analytic/black.hpp"
#include "products/payoff.hpp"

namespace variate::monte_carlo {
namespace {

double variance_of_mix(const CorrelatedAssets& model, const std::vector<double>& shares) {
  double variance = 0;
  for (std::size_t i = 0; i < shares.size(); ++i) {
    for (std::size_t j = 0; j < shares.size(); ++j) {
      variance += shares[i] * model.volatilities[i] * model.correlation[i][j] *
                  model.volatilities[j] * shares[j];
    }
  }
  return std::max(variance, 0.0);
}

}  // namespace

GeometricBasket::GeometricBasket(const Problem& problem)
    : sign_(problem.product.payoff.sign()), maturity_(problem.maturity()) {
  const CorrelatedAssets& model = *problem.dynamics.correlated_assets;
  std::vector<double> forwards = problem.product.basket->weights;
  for (std::size_t asset = 0; asset < forwards.size(); ++asset) {
    const Underlying underlying(market_of_asset(problem.market, asset), maturity_);
    forwards[asset] *= underlying.forward(maturity_);
    discount_ = underlying.discount(0, maturity_);
  }
  const auto mean_of_side = [&](double side) {
    GeometricMean mean{std::max(-side * problem.product.payoff.strike(), 0.0), {}};
    for (const double forward : forwards) mean.forward += std::max(side * forward, 0.0);
    for (std::size_t asset = 0; asset < forwards.size(); ++asset) {
      const double held = side * forwards[asset];
      mean.shares.push_back(held > 0 ? held / mean.forward : 0);
      mean.convexity_drift +=
          0.5 * mean.shares.back() * model.volatilities[asset] * model.volatilities[asset];
    }
    mean.convexity_drift -= 0.5 * variance_of_mix(model, mean.shares);
    return mean;
  };
  long_ = mean_of_side(1);
  short_ = mean_of_side(-1);
  std::vector<double> net = long_.shares;
  for (std::size_t asset = 0; asset < net.size(); ++asset) net[asset] -= short_.shares[asset];
  variance_ = variance_of_mix(model, net);
}

double GeometricBasket::value(double time, const Paths& paths, int lane) const {
  double long_growth = 0;
  double short_growth = 0;
  for (std::size_t asset = 0; asset < paths.log_growth.size(); ++asset) {
    long_growth += long_.shares[asset] * paths.log_growth[asset][lane];
    short_growth += short_.shares[asset] * paths.log_growth[asset][lane];
  }
  return margrabe_value(time, long_growth, short_growth);
}

double GeometricBasket::margrabe_value(double time, double long_growth, double short_growth) const {
  const double left = maturity_ - time;
  return discount_ * black(sign_,
                           long_.forward * std::exp(long_growth - long_.convexity_drift * left),
                           short_.forward * std::exp(short_growth - short_.convexity_drift * left),
                           std::sqrt(variance_ * left));
}

}  // namespace variate::monte_carlo
