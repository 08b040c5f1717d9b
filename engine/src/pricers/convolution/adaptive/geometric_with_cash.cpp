#include <array>
#include <utility>

#include "math/normal.hpp"
#include "pricers/analytic/transform/line_integral.hpp"
#include "pricers/convolution/adaptive/path_steps.hpp"
#include "pricers/convolution/adaptive/second_factor.hpp"
#include "pricers/convolution/convolution.hpp"
#include "problem/work.hpp"

// `auto`'s value of a geometric Asian under Black-Scholes with cash dividends, where the average is
// not lognormal. Each of its moments is a lognormal's, times a factor that depends gently on the
// price and is rolled back on a few nodes. The option follows by Fourier inversion. It needs a
// price that is all but sure to stay well above 0.

namespace variate::convolution {
namespace {

/// The present value of the cash that can bring the price down to 0.
double cash_at_risk(const Problem& problem) {
  if (problem.market.dividend_model == DividendModel::escrowed) return 0;
  return problem.underlying().cash_value() / problem.market.spot;
}

/// At least the chance that dividends ever take the whole price.
double chance_of_ruin(const Problem& problem) {
  const double cash = cash_at_risk(problem);
  if (cash == 0) return 0;
  const double deviation = std::sqrt(problem.dynamics.variance().total(problem.maturity()));
  return 2 * normal_cdf(std::log(cash) / deviation + 0.5 * deviation);
}

/// The moments of the average G and of the final price S.
class GeometricMoments {
 public:
  GeometricMoments(const Problem& problem, int level, FactorSpan span, int nodes)
      : factor_(price_factor(span, nodes, false)), column_(nodes) {
    const Underlying underlying = problem.underlying();
    const std::vector<double>& places = factor_->values();
    today_ = std::find(places.begin(), places.end(), 0.0) - places.begin();
    WeightedFixings fixings = fixings_of(problem, level);
    known_ = fixings.known / fixings.total;
    fixings.dates.push_back({problem.maturity(), Side::after, 0});
    for (const PathStep& step : path_steps(problem, fixings.dates)) {
      Stage& stage = stages_.emplace_back(Stage{step});
      if (!step.date) continue;
      const Fixing& fixing = fixings.dates[*step.date];
      const PriceMap map = underlying.price_map(fixing.time, fixing.side);
      const double forward =
          map.scale * underlying.initial_state() * std::exp(underlying.carry(0, fixing.time));
      stage.weight = fixing.weight / fixings.total;
      for (const double place : places) {
        const double ratio = forward + map.shift * std::exp(-place);
        stage.log_ratios.push_back(std::log(std::max(ratio, 1e-3 * forward)));
      }
    }
  }

  /// ln E[G^of_average·S^of_final], on any branch.
  Complex exponent(Complex of_average, Complex of_final) {
    std::fill(column_.begin(), column_.end(), Complex{1});
    Complex total = of_average * known_;
    // Of the state, in all that is still to be fixed.
    Complex power;
    for (auto stage = stages_.rbegin(); stage != stages_.rend(); ++stage) {
      const PathStep& step = stage->step;
      if (step.clock > 0) {
        factor_->diffuse(column_, 0, power, step.clock);
        total += 0.5 * step.clock * power * (power - 1);
      }
      if (step.fall > 0) factor_->pay(column_, power, step.fall);
      if (!step.date) continue;
      const Complex own = stage == stages_.rbegin() ? of_final : stage->weight * of_average;
      power += own;
      total += own * stage->log_ratios[today_];
      for (std::size_t node = 0; node < column_.size(); ++node) {
        const double change = stage->log_ratios[node] - stage->log_ratios[today_];
        if (change != 0) column_[node] *= exp(own * change);
      }
    }
    return total + log(column_[today_]);
  }

 private:
  struct Stage {
    PathStep step;
    double weight = 0;
    /// On a date, at each node, ln(price/(state over its forward without dividends)).
    std::vector<double> log_ratios{};
  };

  std::unique_ptr<SecondFactor> factor_;
  std::vector<Complex> column_;
  std::vector<Stage> stages_;
  std::size_t today_ = 0;
  double known_ = 0;
};

Estimate invert_moments(const Problem& problem, int level, FactorSpan span, int nodes,
                        double tolerance) {
  GeometricMoments moments(problem, level, span, nodes);
  // A floating strike takes the final price as the numeraire, and its average over that price.
  const bool is_floating = problem.product.floating_strike;
  const auto exponent = [&](Complex p) { return moments.exponent(p, is_floating ? 1 - p : 0); };
  const double log_numeraire = exponent(0).re;
  const double log_mean = exponent(1).re - log_numeraire;
  const auto centred = [&](Complex p) { return exponent(p) - log_numeraire - p * log_mean; };
  const double room = 6 / std::sqrt(std::max(-8 * centred(0.5).re, 1e-12));
  const transform::Distribution distribution{
      centred, [&](Complex p) { return centred(p).re; }, {-room, 1 + room}, std::abs(log_mean)};
  const Payoff& payoff = problem.product.payoff;
  const std::vector<transform::Claim> claims = transform::claims_on(
      Payoff::vanilla(payoff.is_call() != is_floating ? Right::call : Right::put, 1),
      std::array{is_floating ? 1 : payoff.strike()},
      problem.underlying().discount(0, problem.maturity()) * std::exp(log_numeraire),
      std::exp(log_mean));
  constexpr int most_frequencies = 400;
  return transform::integrate_on_line(distribution, claims, tolerance, most_frequencies, false)
      .front();
}

Solution solve_geometric_with_cash(const Problem& problem, int level, double tolerance) {
  const double scale = std::max(problem.scale(), problem.product.payoff.strike());
  const double chance = std::clamp(0.01 * tolerance / scale, 1e-14, 1e-8);
  const double variance = std::max(problem.dynamics.variance().total(problem.maturity()), 1e-8);
  const double reach = std::sqrt(-2 * std::log(chance) * variance) + 0.5 * variance;
  const double cash = cash_at_risk(problem);
  const double lowest = problem.market.dividend_model == DividendModel::spot
                            ? std::max(std::exp(-reach) - cash, 0.1 * cash)
                            : std::max(std::exp(-reach), 0.5 * cash);
  const FactorSpan span{.values = {std::log(lowest), reach}, .deepest_fall = 7};
  // Repricing chooses its frequencies anew, so they must be far more accurate than its bumps.
  const double inversion = std::min(0.01 * tolerance, 1e-10 * scale);
  const double fixed_error = (chance + chance_of_ruin(problem)) * scale;
  const auto steps = static_cast<double>(fixings_of(problem, level).dates.size());

  constexpr int first_nodes = 12;
  int nodes = first_nodes;
  Estimate value = invert_moments(problem, level, span, nodes, inversion);
  for (double change = HUGE_VAL;;) {
    const int fewer = std::exchange(nodes, nodes * 3 / 2);
    const Estimate finer = invert_moments(problem, level, span, nodes, inversion);
    const double earlier_change = std::exchange(change, std::abs(finer.value - value.value));
    if (!std::isfinite(change)) throw Declined{};
    value = {finer.value, finer.error + fixed_error + std::max(2 * change, 0.1 * earlier_change)};
    // A hundred moments, each of a fixing and some short steps at every node.
    const double next_work = 150.0 * nodes * (80 * steps + 0.5 * nodes * nodes);
    if (fewer > first_nodes && (value.error <= std::max(tolerance, 2 * fixed_error) ||
                                !WorkBudget::for_automatic().share(0.2).affords(next_work))) {
      return {value, [=](const Problem& moved) {
                return invert_moments(moved, level, span, fewer, inversion).value;
              }};
    }
  }
}

Result price_geometric_with_cash(const Problem& problem, const Accuracy& accuracy) {
  constexpr int most_fixings = 400;
  const Solution solution =
      solve_average(problem, accuracy.target(), most_fixings, [&](int level, double tolerance) {
        return solve_geometric_with_cash(problem, level, tolerance);
      });
  return result_of(problem, solution, "two-factor Asian recursion");
}

/// Otherwise a simulation does better.
bool is_ruin_remote(const Problem& problem) {
  return problem.underlying().has_cash() && chance_of_ruin(problem) < 1e-5 &&
         problem.product.observations.size() <= 2000;
}

constexpr std::array<Scope, 1> cash_scopes{{
    {feature::geometric_average, any_average | feature::volatility_curve | feature::spot_dividends},
}};

}  // namespace

extern const Algorithm geometric_with_cash{cash_scopes, is_ruin_remote, price_geometric_with_cash};

}  // namespace variate::convolution
