#include "pricers/convolution/adaptive/two_factor.hpp"

#include "pricers/analytic/floored_forward.hpp"
#include "pricers/convolution/adaptive/path_steps.hpp"
#include "pricers/convolution/adaptive/periodic_distribution.hpp"
#include "pricers/convolution/adaptive/spectral.hpp"

namespace variate::convolution {
namespace {

/// The logarithm of a moment of the return from `start` to maturity, under Heston's variance. It
/// can be far above the whole life's, since the variance may be high by then. For a floating strike
/// the variance gets there with the asset as the numeraire.
double later_log_moment(const Problem& problem, double start, double power) {
  Dynamics dynamics = problem.dynamics;
  const auto [v0, kappa, theta, xi, rho] = *dynamics.square_root_variance;
  dynamics.square_root_variance->v0 = 0;
  const double level = LogReturn(dynamics, problem.maturity() - start).exponent(power).re;
  dynamics.square_root_variance->v0 = 1;
  const double slope = LogReturn(dynamics, problem.maturity() - start).exponent(power).re - level;
  const double reversion = kappa - (problem.product.floating_strike ? rho * xi : 0);
  const double duration = start * exprel(Complex{-reversion * start}).re;
  // The noncentral chi-square's moment generating function, which explodes where this is 1.
  const double load = std::max(0.5 * xi * xi * duration * slope, 1e-300);
  if (!(load < 1)) return HUGE_VAL;
  return level + slope * (v0 * std::exp(-reversion * start) / (1 - load) -
                          kappa * theta * duration * std::log1p(-load) / load);
}

}  // namespace

TwoFactorSum::TwoFactorSum(const Problem& problem, int level)
    : problem_(problem), fixings_(fixings_of(problem, level)), sum_(nested_sum_of(problem, level)) {
  const bool is_forward = problem.product.floating_strike;
  const Underlying underlying = problem.underlying();
  const auto share_after = [&](std::size_t index) {
    return index > 0 ? sum_.random_share(index) : 0;
  };
  if (!underlying.has_spot_dividends()) {
    double lead = problem.maturity();
    for (const Period& period : sum_.periods) lead -= period.clock;
    if (is_forward && lead > same_date) stages_.push_back({lead, false});
    for (std::size_t index = sum_.periods.size(); index-- > 0;) {
      stages_.push_back({.clock = sum_.periods[index].clock, .share = share_after(index)});
    }
    return;
  }

  // In time order, and then reversed for a fixed strike.
  std::vector<Fixing> ends = fixings_.dates;
  if (is_forward) ends.push_back({problem.maturity(), Side::after, 1});
  // The dates that have passed.
  std::size_t passed = 0;
  for (const PathStep& step : path_steps(problem, ends)) {
    const std::size_t period = is_forward ? ends.size() - 1 - passed : passed;
    const bool has_sum = period < sum_.periods.size();
    if (!step.date) {
      stages_.push_back({step.clock, has_sum, step.fall});
      continue;
    }
    ++passed;
    // A fixing joins the sum of the period that the recursion has just been through.
    const std::size_t joined = is_forward ? period : passed;
    if (joined < sum_.periods.size()) stages_.push_back({.share = share_after(joined)});
  }
  if (!is_forward) std::reverse(stages_.begin(), stages_.end());
}

bool TwoFactorSum::has_time_value() const {
  const auto is_random = [](const Stage& stage) { return stage.has_sum && stage.clock > 0; };
  return !sum_.has_no_time_value() && std::any_of(stages_.begin(), stages_.end(), is_random);
}

TwoFactorSum::Spans TwoFactorSum::spans_for(double chance) const {
  const bool is_forward = problem_.product.floating_strike;
  const bool has_variance = problem_.dynamics.has_stochastic_variance();
  const auto range_of = [&](const Dynamics& dynamics, double time, bool has_later_starts) {
    const LogReturn whole(dynamics, time);
    const MomentLimits limits = whole.moment_limits();
    const auto log_moment = [&](double of_sum) {
      const double power = is_forward ? 1 - of_sum : of_sum;
      double largest = whole.exponent(power).re;
      for (int quarter = 1; has_later_starts && quarter < 4; ++quarter) {
        largest = std::max(largest, later_log_moment(problem_, 0.25 * quarter * time, power));
      }
      return largest;
    };
    return chernoff_range(
        log_moment, is_forward ? MomentLimits{1 - limits.upper, 1 - limits.lower} : limits, chance);
  };
  Spans spans{range_of(problem_.dynamics, problem_.maturity(), has_variance), {}};
  if (has_variance) {
    spans.factor = variance_span(problem_, chance);
    // A sum is at least its first term, which says more when the tails are heavy.
    double longest = 0;
    double largest_rest = 0;
    for (std::size_t index = 0; index < sum_.periods.size(); ++index) {
      longest = std::max(longest, sum_.periods[index].clock);
      largest_rest = std::max(largest_rest, sum_.log_means[index] - sum_.periods[index].growth);
    }
    Dynamics stormy = problem_.dynamics;
    stormy.square_root_variance->v0 = 0.5 * spans.factor.values.high;
    spans.sum.low = std::max(spans.sum.low, range_of(stormy, longest, false).low - largest_rest);
    // At a correlation of ±1 a peak can sit at the very end, and its oscillations need room.
    const double room = 0.03 * (spans.sum.high - spans.sum.low);
    spans.sum = {spans.sum.low - room, spans.sum.high + room};
  } else {
    spans.factor = price_span(problem_, chance, spans.sum);
  }
  return spans;
}

double TwoFactorSum::work(int points, int nodes) const {
  const bool has_variance = problem_.dynamics.has_stochastic_variance();
  const double size = nodes;
  double work = 0;
  double last_clock = 0;
  for (const Stage& stage : stages_) {
    work += stage.share > 0 ? 30 : stage.fall > 0 ? 40 : 10;
    if (stage.clock == 0 || !has_variance) continue;
    work += 3 * size;
    // A step of another length needs another inverse.
    if (std::abs(stage.clock - last_clock) > 0.2 * last_clock) work += size * size;
    last_clock = stage.clock;
  }
  // The steps that a long period is cut into.
  work += (has_variance ? 1.5 : 0.15) * size * size;
  return work * points * size;
}

Estimate TwoFactorSum::put_on_sum(const Spans& spans, int points, int nodes) const {
  const bool is_forward = problem_.product.floating_strike;
  const auto factor = problem_.dynamics.has_stochastic_variance()
                          ? variance_factor(problem_, spans.factor, nodes)
                          : price_factor(spans.factor, nodes, is_forward);
  const LogReturn unit = unit_return(problem_);
  const std::vector<double> today = factor->today();
  std::vector<double> start = is_forward ? today : std::vector<double>(nodes, 1);
  std::vector<Complex> column(start.begin(), start.end());
  auto stage = stages_.begin();
  for (; !stage->has_sum; ++stage) {
    // The first frequency's power is 1 as well.
    if (stage->clock > 0) factor->diffuse(column, 0, 1, stage->clock);
    if (stage->fall > 0) factor->pay(column, 1, stage->fall);
  }
  PeriodicDistribution whole(spans.sum, points);
  std::vector<PeriodicDistribution> rows(nodes, whole);
  for (int node = 0; node < nodes; ++node) {
    for (Complex& term : rows[node].spectrum()) term *= column[node];
  }
  const auto merge_rows = [&] {
    const std::span<Complex> merged = rows.front().spectrum();
    for (std::size_t term = 0; term < merged.size(); ++term) {
      Complex total;
      for (std::size_t node = 0; node < rows.size(); ++node) {
        total += (is_forward ? 1 : today[node]) * rows[node].spectrum()[term];
      }
      merged[term] = total;
    }
    rows.erase(rows.begin() + 1, rows.end());
  };

  // After the last dividend nothing depends on the price, and one row serves.
  const bool has_falls = !problem_.dynamics.has_stochastic_variance();
  const auto is_fall = [](const Stage& each) { return each.fall > 0; };
  if (has_falls && (!is_forward || std::none_of(stage, stages_.end(), is_fall))) merge_rows();
  for (; stage != stages_.end(); ++stage) {
    if (is_fall(*stage)) rows.resize(nodes, PeriodicDistribution(rows.front()));
    if (rows.size() == 1 && stage->clock > 0) {
      rows.front().add_return(unit, stage->clock);
    } else if (stage->clock > 0 || is_fall(*stage)) {
      const std::vector<Complex>* transform =
          stage->clock > 0 ? &whole.transform_of(unit, stage->clock) : nullptr;
      for (int term = 0; term <= points / 2; ++term) {
        const Complex own = transform != nullptr ? (*transform)[term] : 1;
        const bool is_seen = norm(own) > 1e-18;
        for (int node = 0; node < nodes; ++node) {
          column[node] = is_seen ? own * rows[node].spectrum()[term] : 0;
        }
        const double frequency = whole.frequency(term);
        const Complex power = is_forward ? Complex{1, frequency} : Complex{0, -frequency};
        if (is_seen && stage->clock > 0) factor->diffuse(column, term, power, stage->clock);
        if (is_fall(*stage)) factor->pay(column, power, stage->fall);
        for (int node = 0; node < nodes; ++node) rows[node].spectrum()[term] = column[node];
      }
    }
    if (is_forward && is_fall(*stage) && std::none_of(stage + 1, stages_.end(), is_fall))
      merge_rows();
    if (stage->share == 0) continue;
    const std::vector<double> places = whole.places_after_fixing(stage->share);
    for (PeriodicDistribution& row : rows) row.move_masses(places);
  }
  if (rows.size() > 1) merge_rows();
  // A fixing at maturity has no return after it to filter what its sharing out has aliased.
  if (is_forward && has_falls) rows.front().add_return(unit, 0);

  const std::span<Complex> spectrum = rows.front().spectrum();
  // With the asset as the numeraire, dividends take mass away.
  const double mass = spectrum.front().re;
  if (!(mass > 0)) return {};
  for (Complex& term : spectrum) term = term / mass;
  return sum_.scale * mass *
         (Estimate{sum_.strike} - capped_from_series(sum_, unit, spans.sum, spectrum));
}

double TwoFactorSum::forward_value() const {
  const Underlying underlying = problem_.underlying();
  const FlooredForward floored(problem_);
  const auto expected = [&](double time, Side side) {
    return underlying.forward(time, side) + floored.lift(time, side);
  };
  double total = fixings_.known;
  for (const Fixing& fixing : fixings_.dates) {
    total += fixing.weight * expected(fixing.time, fixing.side);
  }
  const double strike = problem_.product.floating_strike
                            ? expected(problem_.maturity(), Side::after)
                            : problem_.product.payoff.strike();
  return underlying.discount(0, problem_.maturity()) * (total / fixings_.total - strike);
}

Estimate TwoFactorSum::value(const Spans& spans, int points, int nodes) const {
  const double forward = forward_value();
  if (!has_time_value()) return {std::max(sum_.sign * forward, 0.0)};
  return put_on_sum(spans, points, nodes) + Estimate{sum_.sign > 0 ? forward : 0};
}

}  // namespace variate::convolution
