#include "pricers/monte_carlo/controls/linear_payoff.hpp"

#include <cmath>
#include <numeric>

#include "pricers/monte_carlo/path_pricers/average_terms.hpp"
#include "pricers/monte_carlo/paths/price_path.hpp"

namespace variate::monte_carlo {

LinearPayoff::LinearPayoff(const Problem& problem, const TimeGrid& grid)
    : sign(problem.product.payoff.sign()), constant(-problem.product.payoff.strike()) {
  const Product& product = problem.product;
  const PricePath forwards(problem, grid);
  const int last = static_cast<int>(grid.size()) - 1;
  assets = forwards.assets();
  discount = forwards.market(last).discount;

  std::vector<double> weights(grid.size());
  if (product.average) {
    const AverageTerms terms = average_terms(problem, grid);
    const double share = (product.floating_strike ? -1 : 1) / terms.total;
    for (int date = 0; date <= last; ++date) weights[date] = share * terms.weights[date];
    const double past =
        terms.total - std::accumulate(terms.weights.begin(), terms.weights.end(), 0.0);
    if (!product.average->geometric) {
      constant += share * terms.known;
    } else if (past > 1e-6 * terms.total) {
      constant += share * past * std::exp(terms.known / past);
    }
  }
  if (!product.average || product.floating_strike) weights[last] += 1;

  double paid = 0;
  for (int date = 0; date <= last; ++date) {
    const PricePath::MarketData& market = forwards.market(date);
    if (market.fall > 0) paid += market.fall / forwards.expected_state(date);
    for (std::size_t asset = 0; asset < assets; ++asset) {
      loadings.push_back(weights[date] * market.map.scale * forwards.expected_state(date, asset));
    }
    constant += weights[date] * market.map.shift - paid * loading(date);
  }
}

}  // namespace variate::monte_carlo
