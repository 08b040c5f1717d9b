#include "pricers/deterministic/certain.hpp"

#include <algorithm>
#include <limits>

#include "market/underlying.hpp"
#include "math/extremum.hpp"
#include "math/roots.hpp"
#include "products/payoff.hpp"

namespace variate::automatic {
namespace {

bool is_still(const Model& model, double maturity) {
  const auto no_jumps = [](const auto& m) {
    return m.jump_rate == 0 || (m.jump_mean == 0 && m.jump_std_dev == 0);
  };
  const auto no_variance = [](const auto& m) { return m.v0 == 0 && m.kappa * m.theta == 0; };
  return std::visit(
      Overloaded{[&](const BlackScholes& m) {
                   return TermStructure::of_variance(m.volatility).total(maturity) == 0;
                 },
                 [&](const Merton& m) { return m.volatility == 0 && no_jumps(m); },
                 [](const Kou& m) { return m.volatility == 0 && m.jump_rate == 0; },
                 [](const VarianceGamma& m) { return m.sigma == 0 && m.theta == 0; },
                 [](const NormalInverseGaussian& m) { return m.delta == 0; },
                 [](const Cgmy& m) { return m.c == 0; },
                 [&](const Heston& m) { return no_variance(m); },
                 [&](const Bates& m) { return no_variance(m) && no_jumps(m); },
                 [](const HullWhite& m) { return m.v0 == 0; },
                 [](const Correlated& m) {
                   return *std::max_element(m.volatilities.begin(), m.volatilities.end()) == 0;
                 }},
      model);
}

/// The price, or a basket's combination, as a function of time.
class CertainPath {
 public:
  explicit CertainPath(const Problem& problem) : maturity_(problem.maturity()) {
    if (const auto* basket = std::get_if<Basket>(&problem.contract)) {
      combine_ = basket->combine;
      weights_ = weights_of(*basket, problem.market);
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

std::optional<double> first_breach(const Problem& problem, const Barrier& barrier,
                                   const CertainPath& path) {
  if (barrier.observations) {
    for (const double date : problem.product.observations) {
      if (breaches(barrier, path.at(date))) return date;
    }
    return std::nullopt;
  }
  const std::vector<double> breaks = path.breaks();
  for (std::size_t end = 1; end < breaks.size(); ++end) {
    const double from = breaks[end - 1];
    const double to = breaks[end];
    if (breaches(barrier, path.at(to, Side::before))) {
      const auto gap = [&](double time) {
        return path.at(time, time - from < to - time ? Side::after : Side::before) - barrier.level;
      };
      return find_root(gap, {from, gap(from)}, {to, gap(to)});
    }
    if (breaches(barrier, path.at(to))) return to;
  }
  return std::nullopt;
}

double barrier_value(const Problem& problem, const Barrier& barrier, const CertainPath& path) {
  const std::optional<double> breach = first_breach(problem, barrier, path);
  if (is_out(barrier.barrier) != breach.has_value()) return value_with_exercise(problem, path);
  return barrier.rebate * path.discount(breach.value_or(barrier.maturity));
}

double asian_value(const Problem& problem, const Asian& asian, const CertainPath& path) {
  const bool geometric = asian.average == Average::geometric;
  KnownFixings fixings = known_fixings(asian, problem.market.spot);
  for (const double date : problem.product.observations) {
    fixings.sum += geometric ? std::log(std::max(path.at(date), 0.0)) : path.at(date);
  }
  const double mean = fixings.sum / fixings.terms;
  return path.discount(asian.maturity) * Payoff(asian)(geometric ? std::exp(mean) : mean);
}

double lookback_value(const Problem& problem, const Lookback& lookback, const CertainPath& path) {
  std::vector<double> seen{problem.market.spot};
  for (const double date : lookback.observations ? problem.product.observations : path.breaks()) {
    seen.push_back(path.at(date));
    if (!lookback.observations) seen.push_back(path.at(date, Side::before));
  }
  const double lowest = *std::min_element(seen.begin(), seen.end());
  const double highest = *std::max_element(seen.begin(), seen.end());
  const bool call = lookback.right == Right::call;
  const double paid = lookback.strike
                          ? Payoff(lookback)(call ? highest : lowest)
                          : std::abs(path.at(lookback.maturity) - (call ? lowest : highest));
  return path.discount(lookback.maturity) * paid;
}

}  // namespace

bool has_certain_outcome(const Problem& problem) {
  const double maturity = problem.maturity();
  return maturity == 0 || is_still(problem.model, maturity);
}

Estimate certain_value(const Problem& problem) {
  const CertainPath path(problem);
  const double value = std::visit(
      Overloaded{[&](const Barrier& barrier) { return barrier_value(problem, barrier, path); },
                 [&](const Asian& asian) { return asian_value(problem, asian, path); },
                 [&](const Lookback& lookback) { return lookback_value(problem, lookback, path); },
                 [&](const auto& /*other*/) { return value_with_exercise(problem, path); }},
      problem.contract);
  const double size = std::abs(value) + problem.scale() * path.discount(path.maturity());
  return {value, 256 * std::numeric_limits<double>::epsilon() * size};
}

}  // namespace variate::automatic
