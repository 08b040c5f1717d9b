#include <algorithm>
#include <array>
#include <limits>

#include "pricers/analytic/black.hpp"
#include "pricers/quadrature/expectation.hpp"
#include "pricers/quadrature/fitter.hpp"
#include "problem/extreme.hpp"
#include "problem/periods.hpp"
#include "problem/solution.hpp"

// `auto`'s value of a discretely observed lookback under Black-Scholes, with no cash dividends.
//
// With the asset as the numeraire, one variable is enough (Babbs, 2000): W, the distance in
// logarithms from the price to its extreme. Over a period with the log return R it becomes
// max(0, W − side·R), and at the end the extreme is the price times e^(side·W).

namespace variate::quadrature {
namespace {

double drift_of(const Period& period, double side) {
  return -side * (period.growth + 0.5 * period.clock);
}

/// Where W can be on each date, if it starts near `start`.
std::vector<StateRange> walk_ranges(const std::vector<Period>& periods, double side, double start,
                                    double cutoff) {
  constexpr double least_deviation = 1e-12;
  // Room for the bumps of the spot.
  constexpr double margin = 1e-5;
  std::vector<StateRange> ranges;
  double variance = 0;
  double free_drift = start;
  double reflected_drift = start;
  for (const Period& period : periods) {
    variance += period.clock;
    free_drift += drift_of(period, side);
    reflected_drift = std::max(reflected_drift + drift_of(period, side), 0.0);
    const double deviation = std::max(std::sqrt(variance), least_deviation);
    ranges.push_back({.low = std::max(free_drift - cutoff * deviation - margin, 0.0),
                      .high = reflected_drift + cutoff * deviation + margin,
                      .lowest_mean = free_drift,
                      .highest_mean = reflected_drift,
                      .deviation = deviation,
                      .smoothness = std::max(std::sqrt(period.clock), least_deviation)});
  }
  return ranges;
}

/// E[e^(side·W)] on the last date, as a function of today's W. For the highest price a multiple of
/// e^W rolls back exactly, and is left out, so that the remainder is bounded.
struct ExtremeRatio {
  Function remainder{};
  double error = 0;
};

ExtremeRatio roll_back_ratio(const std::vector<Period>& periods, double side, double start,
                             double tolerance) {
  // The remainder is at most the sum of the forwards, over the last of them.
  double size = 1;
  for (const Period& period : periods) size = side > 0 ? 1 + size * std::exp(-period.growth) : 1;
  const double tails = 6 * static_cast<double>(periods.size());
  const double cutoff = cutoff_for(tails * size, tolerance);
  const std::vector<StateRange> ranges = walk_ranges(periods, side, start, cutoff);
  Fitter fitter(0.5 * tolerance, periods.size());
  std::vector<Kink> kinks;
  double linear = side > 0 ? 1 : 0;
  Function remainder = [side](double w) { return side > 0 ? 0 : std::exp(-w); };
  for (std::size_t index = periods.size(); index-- > 0;) {
    const Period period = periods[index];
    const StateRange& range = ranges[index];
    Interpolant interpolant;
    fitter.append(interpolant, remainder, range.low, range.high, range, kinks);
    const double drift = drift_of(period, side);
    const double deviation = std::sqrt(period.clock);
    // An interpolant is constant below its range, which is the reflection. The linear part's is a
    // put.
    remainder = [=, expectation = GaussianExpectation(std::move(interpolant), period.clock,
                                                      cutoff)](double w) {
      const bool reflects = linear > 0 && w + drift < cutoff * deviation;
      if (!reflects) return expectation(w + drift);
      const double forward = std::exp(std::min(w - period.growth, 600.0));
      return expectation(w + drift) + linear * black(-1, forward, 1, deviation);
    };
    linear *= std::exp(-period.growth);
    std::erase_if(kinks, [](const Kink& kink) { return kink.position < 0; });
    kinks.push_back({0});
    for (Kink& kink : kinks) kink.position -= drift;
    smooth_kinks(kinks, period.clock);
  }
  return {std::move(remainder), fitter.error() + tails * size * normal_cdf(-cutoff)};
}

/// Keeps its last rollback, which serves for any spot nearby.
class LookbackRollback {
 public:
  explicit LookbackRollback(double tolerance) : tolerance_(tolerance) {}

  Estimate value(const Problem& problem) {
    const Underlying underlying = problem.underlying();
    const ExtremeClaim claim = extreme_claim_of(problem, underlying);
    if (claim.level <= 0) return {};
    const std::vector<Period> periods = periods_of(problem, underlying);
    const double forward = underlying.forward(problem.product.observations.back());
    const double start = claim.side * std::log(claim.level / underlying.spot());
    const auto same = [](const Period& a, const Period& b) {
      return a.growth == b.growth && a.clock == b.clock;
    };
    if (!std::equal(periods.begin(), periods.end(), periods_.begin(), periods_.end(), same)) {
      periods_ = periods;
      ratio_ = roll_back_ratio(periods, claim.side, start, tolerance_ / (forward * claim.discount));
    }
    // The linear part is the level itself.
    const double remainder = forward * ratio_.remainder(start);
    const double excess = claim.side > 0 ? remainder : claim.level - remainder;
    const double rounding = 6 * static_cast<double>(periods.size()) *
                            std::numeric_limits<double>::epsilon() * (remainder + excess);
    return claim.value({excess, forward * ratio_.error + rounding});
  }

 private:
  double tolerance_;
  std::vector<Period> periods_;
  ExtremeRatio ratio_;
};

Result price_lookback(const Problem& stated, const Accuracy& accuracy) {
  const Problem problem = with_final_price_observed(stated);
  // A bump may change the panels, so their error must be far smaller than it is.
  const double tolerance = std::clamp(accuracy.target() / accuracy.scale, 1e-15, 2e-8);
  LookbackRollback rollback(tolerance * accuracy.scale);
  const Solution solution{rollback.value(problem),
                          [&](const Problem& moved) { return rollback.value(moved).value; }};
  return result_of(problem, solution, "dated quadrature");
}

constexpr std::array<Scope, 1> lookback_scopes{{
    {feature::running_extreme | feature::discrete_monitoring,
     feature::floating_strike | feature::past_extreme | feature::uneven_observations |
         feature::curves | feature::proportional_dividends},
}};

}  // namespace

extern const Algorithm lookback_quadrature{lookback_scopes, nullptr, price_lookback};

}  // namespace variate::quadrature
