#include "pricers/monte_carlo/paths/price_path.hpp"

#include <cmath>

namespace variate::monte_carlo {

PricePath::PricePath(const Problem& problem, const TimeGrid& grid)
    : absorbs_(problem.dynamics.local_volatility.has_value()) {
  const double maturity = grid.back().time;
  std::vector<double> weights{1};
  std::vector<Underlying> underlyings;
  if (const std::optional<Combination>& basket = problem.product.basket) {
    combine_ = basket->kind;
    weights = basket->weights;
    for (std::size_t asset = 0; asset < weights.size(); ++asset) {
      underlyings.emplace_back(market_of_asset(problem.market, asset), maturity);
    }
  } else {
    underlyings.emplace_back(problem.market, maturity);
  }
  growth_.resize(weights.size());

  const Underlying& first = underlyings.front();
  auto payment = first.payments().begin();
  for (const Date& date : grid) {
    MarketData market{first.discount(0, date.time), first.price_map(date.time, date.side)};
    for (; date.side == Side::after && payment != first.payments().end() &&
           payment->time <= date.time + same_date;
         ++payment) {
      market.fall += payment->fall;
    }
    market_.push_back(market);
    for (std::size_t asset = 0; asset < weights.size(); ++asset) {
      const Underlying& underlying = underlyings[asset];
      expected_.push_back(weights[asset] * underlying.initial_state() *
                          std::exp(underlying.carry(0, date.time)));
    }
  }
}

void PricePath::follow(int date, const Paths& paths) {
  if (date == 0) retained_.fill(1);
  for (int lane = 0; absorbs_ && lane < block_size; lane += 2) {
    retained_.set(lane, simd::select(paths.log_growth[0].pair(lane) > absorbed,
                                     retained_.pair(lane), simd::splat(0)));
  }
  if (market_[date].fall == 0) return;
  const double share = market_[date].fall / expected_state(date);
  for (int lane = 0; lane < block_size; lane += 2) {
    const simd::Pair lost = share * simd::exp(-paths.log_growth[0].pair(lane));
    retained_.set(lane, simd::max(retained_.pair(lane) - lost, simd::splat(0)));
  }
}

const Lanes& PricePath::read(int date, const Paths& paths) {
  for (std::size_t asset = 0; asset < assets(); ++asset) {
    growth_[asset].update([](simd::Pair /*old*/, simd::Pair retained,
                             simd::Pair growth) { return retained * growth; },
                          retained_, exp_(paths.log_growth[asset]));
  }
  project(date, prices_);
  return prices_;
}

void PricePath::read_from(int date, const PricePath& other) {
  for (std::size_t asset = 0; asset < assets(); ++asset) {
    const double expected = expected_state(date, asset);
    growth_[asset].fill(0);
    if (expected != 0)
      growth_[asset].add(other.expected_state(date, asset) / expected, other.growth(asset));
  }
  project(date, prices_);
}

void PricePath::add_prices(int date, const Paths& paths, Lanes& sums, double weight) const {
  const double scale = weight * market_[date].map.scale * expected_state(date);
  const double shift = weight * market_[date].map.shift;
  sums.update([=](simd::Pair sum, simd::Pair retained,
                  simd::Pair growth) { return (sum + shift) + scale * retained * growth; },
              retained_, exp_(paths.log_growth[0]));
}

void PricePath::project(int later, Lanes& forwards) const {
  const double scale = market_[later].map.scale * expected_state(later);
  const double shift = market_[later].map.shift;
  const Lanes& first = growth_[0];
  for (int lane = 0; lane < block_size; lane += 2) {
    forwards.set(lane, scale * first.pair(lane) + shift);
  }
  for (std::size_t asset = 1; asset < assets(); ++asset) {
    const double expected = expected_state(later, asset);
    if (combine_ == Combine::sum) {
      forwards.add(expected, growth_[asset]);
      continue;
    }
    for (int lane = 0; lane < block_size; lane += 2) {
      const simd::Pair so_far = forwards.pair(lane);
      const simd::Pair next = expected * growth_[asset].pair(lane);
      forwards.set(lane,
                   combine_ == Combine::max ? simd::max(so_far, next) : simd::min(so_far, next));
    }
  }
}

}  // namespace variate::monte_carlo
