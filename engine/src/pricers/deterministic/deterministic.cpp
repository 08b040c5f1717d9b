#include "pricers/deterministic/deterministic.hpp"

#include <algorithm>
#include <limits>

#include "market/underlying.hpp"
#include "math/extremum.hpp"
#include "math/roots.hpp"
#include "products/payoff.hpp"

namespace variate::deterministic {
namespace {

/// The price, or a basket's combination, as a function of time.
class CertainPath {
 public:
  explicit CertainPath(const Problem& problem) : maturity_(problem.maturity()) {
    if (const auto& basket = problem.product.basket) {
      combine_ = basket->kind;
      weights_ = basket->weights;
      for (std::size_t asset = 0; asset < weights_.size(); ++asset) {
        assets_.emplace_back(market_of_asset(problem.market, asset), maturity_);
      }
    } else {
      assets_.emplace_back(problem.market, maturity_);
    }
  }

  [[nodiscard]] double maturity() const { return maturity_; }
  [[nodiscard]] double discount(double time) const { return assets_[0].discount(0, time); }

  [[nodiscard]] double at(double time, Side side = Side::after) const {
    double combined = 0;
    for (std::size_t asset = 0; asset < assets_.size(); ++asset) {
      const double forward = assets_[asset].forward(time, side);
      const double price = weights_[asset] *
                           (assets_[asset].has_spot_dividends() ? std::max(forward, 0.0) : forward);
      if (asset == 0 || combine_ == Combine::sum) {
        combined += price;
      } else {
        combined = combine_ == Combine::max ? std::max(combined, price) : std::min(combined, price);
      }
    }
    return combined;
  }

  /// Times from today to maturity, between which each asset moves smoothly and one way.
  [[nodiscard]] std::vector<double> breaks() const {
    std::vector<double> times = assets_[0].rate().changes_before(maturity_);
    times.insert(times.end(), {0, maturity_});
    for (const Underlying& asset : assets_) {
      for (const double time : asset.yield().changes_before(maturity_)) times.push_back(time);
      for (const Underlying::Payment& payment : asset.payments()) times.push_back(payment.time);
    }
    std::sort(times.begin(), times.end());
    times.erase(std::unique(times.begin(), times.end()), times.end());
    return times;
  }

 private:
  double maturity_;
  std::vector<Underlying> assets_;
  std::vector<double> weights_{1.0};
  Combine combine_ = Combine::sum;
};

double value_with_exercise(const Problem& problem, const CertainPath& path) {
  const Payoff& payoff = problem.product.payoff;
  const auto value = [&](double time, Side side = Side::after) {
    return path.discount(time) * payoff(path.at(time, side));
  };
  double best = value(path.maturity());
  // As on a tree, a Bermudan date that is also a dividend date comes before the drop.
  for (const double date : problem.product.early_exercise.dates) {
    best = std::max(best, value(date, Side::before));
  }
  if (!problem.product.is_american()) return best;
  const std::vector<double> breaks = path.breaks();
  const int samples = std::max(8, 2048 / static_cast<int>(breaks.size()));
  for (std::size_t end = 1; end < breaks.size(); ++end) {
    const double from = breaks[end - 1];
    const double to = breaks[end];
    const auto within = [&](double time) {
      return value(time, time - from < to - time ? Side::after : Side::before);
    };
    const double step = (to - from) / samples;
    Sample top{to, within(to)};
    for (int index = 0; index < samples; ++index) {
      const Sample sample{from + index * step, within(from + index * step)};
      if (sample.value > top.value) top = sample;
    }
    const Sample peak = find_peak(within, std::max(from, top.x - step), std::min(to, top.x + step));
    best = std::max({best, top.value, peak.value});
  }
  return best;
}

std::optional<double> first_breach(const Problem& problem, const BarrierLevel& barrier,
                                   const CertainPath& path) {
  if (!problem.product.observations.empty()) {
    for (const double date : problem.product.observations) {
      if (barrier.is_breached(path.at(date))) return date;
    }
    return std::nullopt;
  }
  const std::vector<double> breaks = path.breaks();
  for (std::size_t end = 1; end < breaks.size(); ++end) {
    const double from = breaks[end - 1];
    const double to = breaks[end];
    if (barrier.is_breached(path.at(to, Side::before))) {
      const auto gap = [&](double time) {
        return path.at(time, time - from < to - time ? Side::after : Side::before) - barrier.level;
      };
      return find_root(gap, {from, gap(from)}, {to, gap(to)});
    }
    if (barrier.is_breached(path.at(to))) return to;
  }
  return std::nullopt;
}

double barrier_value(const Problem& problem, const BarrierLevel& barrier, const CertainPath& path) {
  const std::optional<double> breach = first_breach(problem, barrier, path);
  if ((problem.product.knock == Knock::out) != breach.has_value())
    return value_with_exercise(problem, path);
  return barrier.rebate * path.discount(breach.value_or(path.maturity()));
}

double asian_value(const Problem& problem, const CertainPath& path) {
  const bool geometric = problem.product.average->geometric;
  KnownFixings fixings = known_fixings(problem.product, problem.market.spot);
  for (const double date : problem.product.observations) {
    fixings.sum += geometric ? std::log(std::max(path.at(date), 0.0)) : path.at(date);
  }
  const double mean = fixings.sum / fixings.terms;
  return path.discount(path.maturity()) * problem.product.payoff(geometric ? std::exp(mean) : mean);
}

double lookback_value(const Problem& problem, const CertainPath& path) {
  const Product& product = problem.product;
  const bool continuous = product.is_monitored_continuously();
  std::vector<double> seen{problem.market.spot};
  for (const double date : continuous ? path.breaks() : product.observations) {
    seen.push_back(path.at(date));
    if (continuous) seen.push_back(path.at(date, Side::before));
  }
  const auto [lowest, highest] = std::minmax_element(seen.begin(), seen.end());
  const double extreme = product.extreme == RunningExtreme::highest ? *highest : *lowest;
  return path.discount(path.maturity()) *
         product.payoff(product.floating_strike ? path.at(path.maturity()) - extreme : extreme);
}

double value_on(const Problem& problem, const CertainPath& path) {
  if (const BarrierLevel* barrier = problem.product.barrier())
    return barrier_value(problem, *barrier, path);
  if (problem.product.average) return asian_value(problem, path);
  if (problem.product.extreme) return lookback_value(problem, path);
  return value_with_exercise(problem, path);
}

}  // namespace

bool applies(const Problem& problem) {
  return problem.maturity() == 0 || is_deterministic(problem.dynamics, problem.maturity());
}

Estimate value(const Problem& problem) {
  const CertainPath path(problem);
  const double value = value_on(problem, path);
  const double size = std::abs(value) + problem.scale() * path.discount(path.maturity());
  return {value, 256 * std::numeric_limits<double>::epsilon() * size};
}

}  // namespace variate::deterministic
