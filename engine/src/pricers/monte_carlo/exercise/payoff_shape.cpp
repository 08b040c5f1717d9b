#include "pricers/monte_carlo/exercise/payoff_shape.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/analytic/early_exercise.hpp"

namespace variate::monte_carlo {
namespace {

constexpr double mesh_range = 1e3;
/// The relative distance at which a kink's two sides are read.
constexpr double beside = 1e-6;

std::vector<double> kinks_of(const Payoff& payoff, double spot) {
  return payoff.breaks(spot / mesh_range, spot * mesh_range);
}

std::vector<double> mesh_of(const Payoff& payoff, double spot) {
  constexpr int points_a_side = 128;
  std::vector<double> prices;
  for (int point = -points_a_side; point <= points_a_side; ++point) {
    prices.push_back(spot * std::pow(mesh_range, 1.0 * point / points_a_side));
  }
  for (const double kink : kinks_of(payoff, spot)) {
    prices.insert(prices.end(), {kink * (1 - beside), kink, kink * (1 + beside)});
  }
  std::sort(prices.begin(), prices.end());
  // A kink listed twice would lie on a straight line from either side.
  const auto same = [](double low, double high) { return high - low < 0.1 * beside * low; };
  prices.erase(std::unique(prices.begin(), prices.end(), same), prices.end());
  return prices;
}

/// Not finite where a formula is not, in place of an error about a price that no path may reach.
double value_at(const Payoff& payoff, double price) {
  return payoff.is_formula() ? (*payoff.expression())(price) : payoff(price);
}

bool is_at_least(double value, double bound) { return value >= bound - 1e-12 * std::abs(bound); }

bool has_no_income(const Underlying& underlying) {
  std::vector<double> times = underlying.yield().changes_before(underlying.maturity());
  times.push_back(0);
  return !underlying.has_dividends() && std::all_of(times.begin(), times.end(), [&](double time) {
    return underlying.yield().rate_at(time) <= 0;
  });
}

/// Whether exercise gives a fixed number of shares, and the product pays at least their price
/// however else it ends.
bool is_always_worth_its_shares(const Problem& problem) {
  const Product& product = problem.product;
  const double spot = problem.market.spot;
  const Payoff& exercise = product.exercise_payoff();
  const double shares = value_at(exercise, spot) / spot;
  if (const BarrierLevel* barrier = product.barrier()) {
    // A price that passes the level unseen makes the shares worth more than any rebate.
    const bool overshoots = problem.dynamics.jumps || !product.is_monitored_continuously();
    if ((overshoots && barrier->is_up()) || !is_at_least(barrier->rebate, shares * barrier->level))
      return false;
  }
  const auto holds_at = [&](double price) {
    const double paid = value_at(exercise, price);
    return is_at_least(paid, shares * price) && is_at_least(shares * price, paid) &&
           is_at_least(value_at(product.payoff, price), paid);
  };
  const auto holds_on_mesh = [&](const Payoff& payoff) {
    const std::vector<double> prices = mesh_of(payoff, spot);
    return std::all_of(prices.begin(), prices.end(), holds_at);
  };
  return shares >= 0 && holds_on_mesh(exercise) && holds_on_mesh(product.payoff);
}

}  // namespace

bool is_convex(const Payoff& payoff, double spot) {
  if (!payoff.is_formula()) return payoff.is_vanilla();
  const std::vector<double> prices = mesh_of(payoff, spot);
  for (std::size_t point = 1; point + 1 < prices.size(); ++point) {
    const double low = value_at(payoff, prices[point - 1]);
    const double high = value_at(payoff, prices[point + 1]);
    const double share =
        (prices[point] - prices[point - 1]) / (prices[point + 1] - prices[point - 1]);
    const double rounding = 1e-12 * (std::abs(low) + std::abs(high));
    if (!(value_at(payoff, prices[point]) <= low + share * (high - low) + rounding)) return false;
  }
  return true;
}

double concave_kink_size(const Problem& problem) {
  const Payoff& payoff = problem.product.exercise_payoff();
  double size = 0;
  if (const std::optional<Combination>& basket = problem.product.basket) {
    const std::vector<Asset>& assets = problem.market.assets;
    if (assets.size() < 2 || basket->kind != (payoff.is_call() ? Combine::min : Combine::max))
      return 0;
    // At a tie the gap between two prices moves further than either, by √2 if they are independent.
    for (std::size_t asset = 0; asset < assets.size(); ++asset) {
      size = std::max(size, 1.5 * std::abs(basket->weights[asset]) * assets[asset].spot);
    }
    return size;
  }
  for (const double kink : kinks_of(payoff, problem.market.spot)) {
    const auto at = [&](double distance) {
      return value_at(payoff, kink * (1 + distance * beside));
    };
    const double fall = ((at(-1) - at(-2)) - (at(2) - at(1))) / beside;
    if (fall > 1e-4 * std::abs(at(1))) size = std::max(size, fall);
  }
  return size;
}

bool may_be_exercised_early(const Problem& problem) {
  if (is_held_to_maturity(problem)) return false;
  return !(problem.product.early_exercise.payoff && has_no_income(problem.underlying()) &&
           is_always_worth_its_shares(problem));
}

}  // namespace variate::monte_carlo
