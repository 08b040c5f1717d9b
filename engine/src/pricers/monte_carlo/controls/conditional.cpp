#include "pricers/monte_carlo/controls/conditional.hpp"

#include <cmath>

#include "math/normal.hpp"
#include "pricers/monte_carlo/controls/linear_payoff.hpp"

// The arithmetic payoff, of either sign, on the paths where a geometric average is in the money
// (Curran 1994; Dingeç and Hörmann 2013). Each price is lognormal given that average, so the mean
// is a sum of normal probabilities. The geometric average has the forwards as its weights, and its
// strike is where the arithmetic one is expected at the money.
//
// Near that strike the two averages may disagree, so there the control's edge is rounded as in
// Bachelier's formula. It differs from the payoff only on those few paths, and a short run may see
// none.

namespace variate::monte_carlo {
namespace {

/// The logarithm of the geometric average, Σ loading·log growth, as a normal variable.
class ConditioningVariable {
 public:
  ConditioningVariable(const Problem& problem, const TimeGrid& grid) : payoff(problem, grid) {
    if (problem.dynamics.correlated_assets) {
      add_assets(*problem.dynamics.correlated_assets, grid);
    } else {
      add_fixings(problem.dynamics.variance(), grid);
    }
    double variance = 0;
    for (const Term& term : terms_) variance += term.loading * term.covariance;
    deviation_ = std::sqrt(std::max(variance, 1e-24 * problem.scale() * problem.scale()));
    boundary_ = find_boundary();
    round_edge(problem);
  }

  /// What the control pays, given the variable and the arithmetic average less its strike.
  [[nodiscard]] double pays(double variable, double excess) const {
    const double d = payoff.sign * ((variable - mean_) / deviation_ - boundary_) / width_;
    if (std::abs(d) > 9) return d > 0 ? payoff.discount * payoff.sign * excess : 0;
    return payoff.discount * (payoff.sign * excess * normal_cdf(d) + scatter_ * normal_density(d));
  }

  [[nodiscard]] double value() const {
    const double blur = std::hypot(1, width_);
    double sum = payoff.constant * normal_cdf(-payoff.sign * boundary_ / blur);
    for (const Term& term : terms_) {
      sum += term.loading * normal_cdf(payoff.sign * (slope_of(term) - boundary_) / blur);
    }
    return payoff.discount *
           (payoff.sign * sum + scatter_ * width_ / blur * normal_density(boundary_ / blur));
  }

  /// The variance is what normal scatter leaves. Skewed scatter leaves more.
  [[nodiscard]] ConditionalEdge edge() const {
    const double share = scatter_ > 0 ? normal_density(boundary_) * width_ : 1;
    return {share, 0.45 * share * std::pow(payoff.discount * scatter_, 2)};
  }

  LinearPayoff payoff;

 private:
  struct Term {
    double loading;
    /// Of its log growth with the variable.
    double covariance;
    /// Of a fixing's log growth.
    double variance = 0;
  };

  [[nodiscard]] double slope_of(const Term& term) const { return term.covariance / deviation_; }
  /// Where the variable is z standard deviations above its mean.
  [[nodiscard]] double expected(const Term& term, double z) const {
    return term.loading * std::exp(slope_of(term) * (z - 0.5 * slope_of(term)));
  }

  void add_fixings(const TermStructure& variance, const TimeGrid& grid) {
    double to_come = 0;
    for (const double loading : payoff.loadings) to_come += loading;
    double covariance = 0;
    double total = 0;
    for (std::size_t date = 0; date < grid.size(); ++date) {
      const double step =
          date == 0 ? 0 : std::max(variance.total(grid[date - 1].time, grid[date].time), 0.0);
      total += step;
      covariance += to_come * step;
      to_come -= payoff.loading(date);
      mean_ -= 0.5 * payoff.loading(date) * total;
      if (payoff.loading(date) != 0) terms_.push_back({payoff.loading(date), covariance, total});
    }
  }

  void add_assets(const CorrelatedAssets& model, const TimeGrid& grid) {
    const std::size_t last = grid.size() - 1;
    for (std::size_t i = 0; i < payoff.assets; ++i) {
      const double scale = model.volatilities[i] * grid[last].time;
      Term term{payoff.loading(last, i), 0};
      for (std::size_t j = 0; j < payoff.assets; ++j) {
        term.covariance +=
            scale * model.correlation[i][j] * model.volatilities[j] * payoff.loading(last, j);
      }
      mean_ -= 0.5 * term.loading * scale * model.volatilities[i];
      terms_.push_back(term);
    }
  }

  [[nodiscard]] bool expects_more_than_strike(double z) const {
    double sum = payoff.constant;
    for (const Term& term : terms_) sum += expected(term, z);
    return sum > 0;
  }

  /// In standard deviations. Any boundary leaves the mean exact. A spread may have two, so this is
  /// the first that is met on the way out from 0.
  [[nodiscard]] double find_boundary() const {
    const bool at_mean = expects_more_than_strike(0);
    double z = 0;
    for (double step = at_mean ? -0.5 : 0.5; std::abs(step) > 1e-9 && std::abs(z) < 20;) {
      if (expects_more_than_strike(z + step) == at_mean) {
        z += step;
      } else {
        step /= 2;
      }
    }
    return z;
  }

  /// The work goes with the square of the terms, so very many keep a sharp edge.
  void round_edge(const Problem& problem) {
    constexpr std::size_t most_terms = 1000;
    if (terms_.size() > most_terms) return;
    const std::optional<CorrelatedAssets>& model = problem.dynamics.correlated_assets;
    std::vector<double> means;
    double slope = 0;
    double variance = 0;
    for (std::size_t i = 0; i < terms_.size(); ++i) {
      means.push_back(expected(terms_[i], boundary_));
      slope += means[i] * slope_of(terms_[i]);
      for (std::size_t j = 0; j <= i; ++j) {
        const double covariance = model ? model->volatilities[i] * model->volatilities[j] *
                                              model->correlation[i][j] * problem.maturity()
                                        : terms_[j].variance;
        variance += (j < i ? 2 : 1) * means[i] * means[j] *
                    std::expm1(covariance - slope_of(terms_[i]) * slope_of(terms_[j]));
      }
    }
    // The scatter is skewed, and so mostly nearer its mean than a normal one of that variance.
    const double scatter = 0.8 * std::sqrt(variance);
    if (!(scatter > 1e-6 * slope && scatter < slope)) return;
    scatter_ = scatter;
    width_ = scatter / slope;
  }

  std::vector<Term> terms_;
  double mean_ = 0;
  double deviation_ = 0;
  double boundary_ = 0;
  /// At the boundary: the deviation of the arithmetic average, and that as a change in z.
  double scatter_ = 0;
  double width_ = 1e-12;
};

class ConditionalPricer final : public PathPricer {
 public:
  ConditionalPricer(const Problem& problem, const TimeGrid& grid)
      : PathPricer(problem, grid), variable_(problem, grid) {}

 private:
  void update(int date, const Paths& paths, Generator& /*generator*/) override {
    const LinearPayoff& payoff = variable_.payoff;
    if (date == 0) {
      arithmetic_.fill(payoff.constant);
      geometric_.fill(0);
    }
    const QuickExp quick_exp = exp_;
    for (std::size_t asset = 0; asset < payoff.assets; ++asset) {
      const double loading = payoff.loading(date, asset);
      if (loading == 0) continue;
      const Lanes& log_growth = paths.log_growth[asset];
      geometric_.add(loading, log_growth);
      for (int lane = 0; lane < block_size; lane += 2) {
        arithmetic_.set(lane, arithmetic_.pair(lane) + loading * quick_exp(log_growth.pair(lane)));
      }
    }
    for (int lane = 0; date == last_ && lane < block_size; ++lane) {
      values_[lane] = variable_.pays(geometric_[lane], arithmetic_[lane]);
    }
  }

  ConditioningVariable variable_;
  QuickExp exp_;
  /// So far: the arithmetic average less its strike, and the conditioning variable.
  Lanes arithmetic_{};
  Lanes geometric_{};
};

}  // namespace

double conditional_value(const Problem& problem, const TimeGrid& grid) {
  return ConditioningVariable(problem, grid).value();
}

ConditionalEdge conditional_edge(const Problem& problem, const TimeGrid& grid) {
  return ConditioningVariable(problem, grid).edge();
}

PathPricerPointer conditional_pricer(const Problem& problem, const TimeGrid& grid) {
  return std::make_unique<ConditionalPricer>(problem, grid);
}

}  // namespace variate::monte_carlo
