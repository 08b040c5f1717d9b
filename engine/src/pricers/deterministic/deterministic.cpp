#include "pricers/deterministic/deterministic.hpp"

#include <algorithm>
#include <limits>

#include "pricers/deterministic/best_exercise.hpp"

// With zero maturity or no randomness the price follows its forward, and a product is worth its
// discounted payment along that one path. This is the limit of every model as its variance
// vanishes, except where the path just touches a barrier or a jump in a formula.

namespace variate::deterministic {
namespace {

struct Breach {
  double time;
  double price;
  double rebate;
};

std::optional<Breach> first_breach(const Product& product, const ForwardPath& path) {
  const auto breach_at = [&](double time) -> std::optional<Breach> {
    const double price = path.at(time);
    for (const BarrierLevel& barrier : product.barriers) {
      if (barrier.is_breached(price)) return Breach{time, price, barrier.rebate};
    }
    return std::nullopt;
  };
  if (!product.is_monitored_continuously()) {
    for (const double date : product.observations) {
      if (const auto breach = breach_at(date)) return breach;
    }
    return std::nullopt;
  }
  for (const Segment segment : path.segments()) {
    if (const auto breach = breach_at(segment.from)) return breach;
    for (const BarrierLevel& barrier : product.barriers) {
      if (barrier.is_breached(path.at(segment.to, Side::before))) {
        return Breach{path.time_of(barrier.level, segment), barrier.level, barrier.rebate};
      }
    }
  }
  return breach_at(product.maturity);
}

/// On one date the order is exercise, dividend, observation. With no dividend between them, the
/// observation comes first.
bool comes_before(double exercise_date, const Breach& breach, const ForwardPath& path) {
  if (std::abs(exercise_date - breach.time) > same_date) return exercise_date < breach.time;
  return path.at(breach.time, Side::before) != path.at(breach.time, Side::after);
}

/// The most that early exercise is worth between the breach that starts the product's life and the
/// one that ends it. Either may be missing. It is −∞ if there is no chance to exercise.
double early_exercise_value(const Product& product, const ForwardPath& path,
                            const std::optional<Breach>& start, const std::optional<Breach>& end) {
  const Payoff& payoff = product.exercise_payoff();
  double best = -HUGE_VAL;
  const auto consider = [&](double time, double price) {
    best = std::max(best, path.discount(time) * payoff(price));
  };
  for (const double date : product.early_exercise.dates) {
    if (start && comes_before(date, *start, path)) continue;
    if (end && !comes_before(date, *end, path)) break;
    consider(date, path.at(date, Side::before));
  }
  if (!product.is_american()) return best;
  if (start) consider(start->time, start->price);
  const double last = end ? end->time : product.maturity;
  consider(last, end ? end->price : path.at(last));
  return std::max(best, best_exercise(payoff, path, start ? start->time : 0, last));
}

/// Exact for an exponential, whose mean is the logarithmic mean of its ends.
double mean_over(Segment segment, const ForwardPath& path, bool of_logarithm) {
  const double middle = path.within(segment, 0.5 * (segment.from + segment.to));
  if (of_logarithm) return std::log(std::max(middle, 0.0));
  const double growth = std::log(path.within(segment, segment.to) / middle);
  return std::isnormal(growth) ? middle * std::sinh(growth) / growth : middle;
}

double continuous_average_of(const Problem& problem, const ForwardPath& path) {
  const RunningAverage& past = *problem.product.average;
  const double length = past.past_time + problem.maturity();
  if (length == 0) return problem.market.spot;
  double mean = 0;
  if (past.past_time != 0) {
    mean = past.past_time / length *
           (past.geometric ? std::log(past.past_average) : past.past_average);
  }
  for (const Segment segment : path.segments()) {
    mean += (segment.to - segment.from) / length * mean_over(segment, path, past.geometric);
  }
  return past.geometric ? std::exp(mean) : mean;
}

double average_of(const Problem& problem, const ForwardPath& path) {
  if (problem.product.is_monitored_continuously()) return continuous_average_of(problem, path);
  const bool geometric = problem.product.average->geometric;
  KnownFixings fixings = known_fixings(problem.product, problem.market.spot);
  for (const double date : problem.product.observations) {
    fixings.sum += geometric ? std::log(std::max(path.at(date), 0.0)) : path.at(date);
  }
  const double mean = fixings.sum / fixings.terms;
  return geometric ? std::exp(mean) : mean;
}

double extreme_of(const Problem& problem, const ForwardPath& path) {
  const bool highest = problem.product.extreme == RunningExtreme::highest;
  double extreme = problem.product.past_extreme.value_or(problem.market.spot);
  const auto observe = [&](double price) {
    extreme = highest ? std::max(extreme, price) : std::min(extreme, price);
  };
  observe(problem.market.spot);
  for (const double date : problem.product.observations) observe(path.at(date));
  if (problem.product.is_monitored_continuously()) {
    observe(highest ? path.extremes().highest : path.extremes().lowest);
  }
  return extreme;
}

/// A compound's first strike is paid earlier, so it is carried to maturity.
double payment_after_first_stage(const Product& product, const ForwardPath& path) {
  const FirstStage& stage = *product.first_stage;
  const double price = path.at(product.maturity);
  if (stage.kind == FirstStage::Kind::choice) {
    return std::max(product.payoff(price), stage.payoff(price));
  }
  if (stage.kind == FirstStage::Kind::option_on_value) {
    const double discount = path.discount(product.maturity) / path.discount(stage.end);
    return stage.payoff(discount * product.payoff(price)) / discount;
  }
  Payoff started = product.payoff;
  started.set_strike(started.strike() * path.at(stage.end));
  return started(price);
}

double payment_at_maturity(const Problem& problem, const ForwardPath& path) {
  const Product& product = problem.product;
  if (product.first_stage) return payment_after_first_stage(product, path);
  const double price = path.at(product.maturity);
  if (!product.average && !product.extreme) return product.payoff(price);
  const double statistic = product.average ? average_of(problem, path) : extreme_of(problem, path);
  return product.payoff(product.floating_strike ? price - statistic : statistic);
}

double value_along(const Problem& problem, const ForwardPath& path) {
  const Product& product = problem.product;
  const double discount = path.discount(product.maturity);
  const std::optional<Breach> breach =
      product.barriers.empty() ? std::nullopt : first_breach(product, path);
  if (product.knock == Knock::in && !breach) return discount * product.barriers.front().rebate;
  if (product.knock == Knock::out && breach) {
    return std::max(path.discount(breach->time) * breach->rebate,
                    early_exercise_value(product, path, std::nullopt, breach));
  }
  return std::max(discount * payment_at_maturity(problem, path),
                  early_exercise_value(product, path, breach, std::nullopt));
}

}  // namespace

bool applies(const Problem& problem) {
  return problem.maturity() == 0 || problem.product.is_sure_payment() ||
         is_deterministic(problem.dynamics, problem.maturity());
}

Estimate value(const Problem& problem) {
  const ForwardPath path(problem);
  const double worth = value_along(problem, path);
  const double size = std::abs(worth) + problem.scale() * path.discount(problem.maturity());
  return {worth, 256 * std::numeric_limits<double>::epsilon() * size};
}

double forward_average(const Problem& problem) { return average_of(problem, ForwardPath(problem)); }

Evidence evidence(const Problem& problem) {
  const bool searches = problem.product.is_american() && problem.maturity() > 0;
  return searches ? Evidence::refinement : Evidence::proof;
}

}  // namespace variate::deterministic
