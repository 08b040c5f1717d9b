#include "pricers/analytic/geometric_asian.hpp"

#include "market/underlying.hpp"
#include "pricers/analytic/black.hpp"
#include "pricers/analytic/rounding.hpp"
#include "problem/schedule.hpp"

// A shock to the log price moves the log average by the share of the average that is still to come.
// An average strike makes an exchange option (Margrabe 1978), whose ratio takes the rest.

namespace variate {
namespace {

/// The normal distribution of the average's logarithm.
struct LogAverage {
  /// Its value if the price stayed at the spot, and how far its mean is from that.
  double today = 0;
  double growth = 0;
  double variance = 0;
  /// The variance of the final log price less it.
  double ratio_variance = 0;
  /// How many terms were added up.
  std::size_t terms = 0;
};

double mean_log_return(const Underlying& underlying, const TermStructure& variance, double time) {
  return std::log(underlying.forward(time) / underlying.spot()) - 0.5 * variance.total(time);
}

LogAverage discrete_log_average(const Problem& problem, const Underlying& underlying) {
  const Product& product = problem.product;
  const auto fixings = static_cast<int>(product.observations.size());
  const TermStructure variance = problem.dynamics.variance();
  const KnownFixings known = known_fixings(product, underlying.spot());
  LogAverage average{.today = (known.sum + fixings * std::log(underlying.spot())) / known.terms,
                     .terms = product.observations.size()};
  double previous = 0;
  int remaining = fixings;
  for (const double date : product.observations) {
    const double share = static_cast<double>(remaining--) / known.terms;
    average.variance += share * share * variance.total(previous, date);
    average.ratio_variance += (1 - share) * (1 - share) * variance.total(previous, date);
    average.growth += mean_log_return(underlying, variance, date);
    previous = date;
  }
  average.growth /= known.terms;
  average.ratio_variance += variance.total(previous, product.maturity);
  return average;
}

/// Between the schedule's dates, the mean log price and the share are linear in time.
LogAverage continuous_log_average(const Problem& problem, const Underlying& underlying) {
  const RunningAverage& past = *problem.product.average;
  const TermStructure variance = problem.dynamics.variance();
  const double length = past.past_time + problem.maturity();
  const auto mean_square = [](double a, double b) { return (a * a + a * b + b * b) / 3; };
  LogAverage average{.today = std::log(underlying.spot())};
  if (past.past_time != 0) {
    average.today += past.past_time / length * log_ratio(past.past_average, underlying.spot());
  }
  double previous = 0;
  for (const Event& event : schedule_of(problem)) {
    const double before = (problem.maturity() - previous) / length;
    const double after = (problem.maturity() - event.time) / length;
    const double shock = variance.total(previous, event.time);
    average.variance += mean_square(before, after) * shock;
    average.ratio_variance += mean_square(1 - before, 1 - after) * shock;
    average.growth += (event.time - previous) / length *
                      mean_log_return(underlying, variance, 0.5 * (previous + event.time));
    previous = event.time;
    ++average.terms;
  }
  return average;
}

}  // namespace

Estimate geometric_asian_value(const Problem& problem) {
  const Product& product = problem.product;
  const Underlying underlying = problem.underlying();
  const LogAverage average = product.observations.empty()
                                 ? continuous_log_average(problem, underlying)
                                 : discrete_log_average(problem, underlying);
  const double mean = std::exp(average.today + average.growth + 0.5 * average.variance);
  const bool floats = product.floating_strike;
  const double forward = floats ? underlying.forward(product.maturity) : mean;
  const double strike = floats ? mean : product.payoff.strike();
  const double deviation =
      std::sqrt(std::max(floats ? average.ratio_variance : average.variance, 0.0));
  const double sign = product.payoff.sign();
  const double value = black(sign, forward, strike, deviation);

  // Rounding moves the forward, which matters in proportion to the slope in it.
  const double summing = std::sqrt(average.terms) * (std::abs(average.growth) + average.variance);
  const double size = value + black_asset_digital(sign, forward, strike, deviation + 1e-12);
  return underlying.discount(0, product.maturity) *
         Estimate{value, rounded(size, std::abs(average.today) + summing).error};
}

}  // namespace variate
