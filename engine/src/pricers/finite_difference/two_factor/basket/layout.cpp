#include <algorithm>
#include <cmath>

#include "pricers/finite_difference/two_factor/basket/basket.hpp"

namespace variate::finite_difference::two_factor {
namespace {

double variance_along(const CorrelatedAssets& assets, std::array<double, 2> direction) {
  const double first = direction[0] * assets.volatilities[0];
  const double second = direction[1] * assets.volatilities[1];
  return std::max(first * first + second * second + 2 * assets.correlation[0][1] * first * second,
                  0.0);
}

/// The first coordinate at which the two amounts are equal, if they can be.
std::optional<double> ridge_of(const Problem& problem) {
  const Combination& basket = *problem.product.basket;
  const double ratio = basket.weights[1] * problem.market.assets[1].spot /
                       (basket.weights[0] * problem.market.assets[0].spot);
  if (basket.kind == Combine::sum || !(ratio > 0) || std::isinf(ratio)) return std::nullopt;
  return std::log(ratio);
}

BasketFrame frame_of(const Problem& problem) {
  const Product& product = problem.product;
  const Combination& basket = *product.basket;
  const CorrelatedAssets& assets = *problem.dynamics.correlated_assets;
  std::array<double, 2> direction{1, -1};
  if (!ridge_of(problem)) {
    direction = {basket.weights[0] * problem.market.assets[0].spot,
                 basket.weights[1] * problem.market.assets[1].spot};
    const double size = std::max({std::abs(direction[0]), std::abs(direction[1]), 1e-300});
    direction = {direction[0] / size, direction[1] / size};
  }
  const bool first_leads = assets.volatilities[0] > assets.volatilities[1];
  const double largest = assets.volatilities[first_leads ? 0 : 1];
  if (variance_along(assets, direction) < 1e-4 * largest * largest) {
    return {{first_leads ? 1.0 : 0.0, first_leads ? 0.0 : 1.0}};
  }
  // A call on the smaller, or a put on the larger, is exercised along the very line where the two
  // are equal.
  const bool is_concave = (basket.kind == Combine::min) == product.payoff.is_call();
  return {direction, ridge_of(problem) && is_concave && product.is_american()};
}

}  // namespace

BasketCoordinates::BasketCoordinates(const Problem& problem, const BasketFrame& frame)
    : frame_(frame),
      variance_(variance_along(*problem.dynamics.correlated_assets, frame.direction)) {
  const CorrelatedAssets& model = *problem.dynamics.correlated_assets;
  const double correlation = model.correlation[0][1];
  const double area = model.volatilities[0] * model.volatilities[1] *
                      std::sqrt((1 - correlation) * (1 + correlation) / variance_);
  const double unit = std::max(area, 0.05 * std::max(model.volatilities[0], model.volatilities[1]));
  second_variance_ = area * area / (unit * unit);
  for (std::size_t index = 0; index < 2; ++index) {
    const double own = model.volatilities[index];
    const double other = model.volatilities[1 - index];
    const double covariance =
        own * (frame.direction[index] * own + frame.direction[1 - index] * correlation * other);
    assets_.push_back({{market_of_asset(problem.market, index), problem.maturity()},
                       own,
                       covariance / variance_,
                       (index == 0 ? -1 : 1) * frame.direction[1 - index] * unit});
  }
}

double BasketCoordinates::mean_return(std::size_t index, double time) const {
  const Exposure& exposure = assets_[index];
  return exposure.underlying.carry(0, time) -
         0.5 * exposure.volatility * exposure.volatility * time;
}

double BasketCoordinates::mean_of_first(double time) const {
  if (!frame_.is_pinned) return 0;
  return frame_.direction[0] * mean_return(0, time) + frame_.direction[1] * mean_return(1, time);
}

double BasketCoordinates::log_return(std::size_t index, double time) const {
  return mean_return(index, time) - assets_[index].loading * mean_of_first(time);
}

std::array<double, 2> BasketCoordinates::slopes_in(std::size_t index) const {
  const Exposure& first = assets_[0];
  const Exposure& second = assets_[1];
  const double determinant = first.loading * second.residual - second.loading * first.residual;
  return {frame_.direction[index], (index == 0 ? -second.loading : first.loading) / determinant};
}

std::array<double, 2> BasketCoordinates::point_at(double time, std::array<double, 2> prices) const {
  std::array<double, 2> point{};
  for (std::size_t index = 0; index < 2; ++index) {
    const double move =
        std::log(prices[index] / assets_[index].underlying.spot()) - log_return(index, time);
    const std::array<double, 2> slopes = slopes_in(index);
    point = {point[0] + slopes[0] * move, point[1] + slopes[1] * move};
  }
  return point;
}

Layout basket_layout(const Problem& problem, const std::vector<Layout::Period>& periods) {
  const BasketFrame frame = frame_of(problem);
  const BasketCoordinates coordinates(problem, frame);
  const double maturity = problem.maturity();
  const double root_time = std::sqrt(maturity);
  const double deviation = std::sqrt(coordinates.variance()) * root_time;
  // An amount's own measure moves the shocks by as many deviations as its log price has.
  const double deviations =
      5.5 + root_time * std::max(coordinates.asset(0).volatility, coordinates.asset(1).volatility);
  const double first_date = (periods.front().end + periods.front().age) / maturity;
  const double width = std::max(std::sqrt(first_date), 0.01);
  const double drift = coordinates.mean_of_first(maturity);
  Layout layout{
      .first = {{std::min(drift, 0.0) - deviations * deviation},
                {std::max(drift, 0.0) + deviations * deviation},
                {{0, width * deviation, 0.5}, {0.5 * drift, deviation + std::abs(drift), 0.5}}},
      .second = {{-deviations * root_time},
                 {deviations * root_time},
                 {{0, width * root_time, 0.5}, {0, root_time, 0.5}}},
      .frame = frame,
      .around_today = {{{0, 0.1 * deviation, 0.6}, {0, 0.1 * root_time, 0.4}}}};
  if (frame.is_pinned) {
    layout.first.anchors = layout.kinks = {*ridge_of(problem)};
    layout.first.clusters.push_back({layout.kinks.front(), 0.5 * deviation, 0.3});
  }
  return layout;
}

}  // namespace variate::finite_difference::two_factor
