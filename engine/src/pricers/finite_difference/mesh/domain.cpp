// Where a grid is cut off. The range follows two extreme paths, so many standard deviations each
// way, through the drift and the dividends. It suits a payoff that grows no faster than a power.

#include "pricers/finite_difference/mesh/domain.hpp"

#include <algorithm>
#include <limits>

namespace variate::finite_difference {
namespace {

/// Keeps every state, and its square, inside the range of a double.
constexpr double widest_range = 120;
/// Paths are followed in strides of this many deviations.
constexpr double stride = 0.25;

/// Whatever the volatility, the state rises e^x-fold with a chance under e^−x, and the value
/// departs from a line by no more than the state below the lowest level of the contract.
double linear_cap(const GridProblem& problem, double deviations) {
  const double spot = problem.underlying.spot();
  const auto distance = [&](double level) {
    return level > 0 ? std::abs(std::log(level / spot)) : 0;
  };
  double farthest = 0;
  for (const BarrierLevel& barrier : problem.barriers) {
    farthest = std::max(farthest, distance(barrier.level));
  }
  for (const double strike : problem.breaks) farthest = std::max(farthest, distance(strike));
  const double carry = std::abs(problem.underlying.carry(0, problem.maturity()));
  return std::min(0.5 * deviations * deviations + 1 + farthest + carry, widest_range);
}

PriceRange find_drift_factors(const Underlying& underlying) {
  constexpr int samples = 16;
  PriceRange factors{1, 1};
  for (int sample = 1; sample <= samples; ++sample) {
    const double time = underlying.maturity() * sample / samples;
    const double factor =
        underlying.price_map(time, Side::before).scale * std::exp(underlying.carry(0, time));
    factors = {std::min(factors.low, factor), std::max(factors.high, factor)};
  }
  return factors;
}

/// The largest amount that is paid at a price, at maturity or on exercise.
double payment_size(const GridProblem& problem, double price) {
  const double size = std::abs(problem.payoff(price));
  return problem.exercise_payoff ? std::max(size, std::abs((*problem.exercise_payoff)(price)))
                                 : size;
}

}  // namespace

Domain::Domain(const GridProblem& problem, double deviations)
    : problem_(problem), deviations_{deviations, deviations}, cap_(widest_range) {
  if (problem.local_volatility) drift_factors_ = find_drift_factors(problem.underlying);
  if (problem.has_formula()) {
    deviations_ = {formula_deviations(deviations, -1), formula_deviations(deviations, 1)};
  } else {
    cap_ = linear_cap(problem, deviations);
  }
  floor_ = lowest_that_matters();
  // Where 0 is within reach, this refuses a formula that has no value there.
  const double deviation = problem.deviation(problem.maturity());
  if (is_absorbed(deviation) || at(problem.maturity(), moves(deviation)).low == floor_) {
    static_cast<void>(payment_size(problem, 0));
  }
}

/// Follows the path stride by stride, at the largest volatility that each might meet. With a
/// constant volatility it gives what `moves` does without one.
double Domain::local_move(double deviation, double deviations, int direction) const {
  const auto speed_at = [&](double move) {
    const double state = problem_.underlying.initial_state() * std::exp(direction * move);
    const double local =
        deviation * std::sqrt(std::max(problem_.relative_variance(state * drift_factors_.low),
                                       problem_.relative_variance(state * drift_factors_.high)));
    return local * (1 + 0.5 * local / deviations);
  };
  const int strides = static_cast<int>(std::ceil(deviations / stride));
  const double length = deviations / strides;
  double move = 0;
  for (int taken = 0; taken < strides && move < cap_; ++taken) {
    const double speed = speed_at(move);
    move += length * std::max(speed, speed_at(std::min(move + length * speed, cap_)));
  }
  return std::min(move, cap_);
}

double Domain::jump_move(double deviation, double deviations, int direction) const {
  if (deviation == 0) return 0;
  const double maturity = problem_.maturity();
  const double time =
      maturity * std::min(std::pow(deviation / problem_.deviation(maturity), 2), 1.0);
  const double diffused = problem_.variance.total(time);
  return std::min(problem_.model_jumps->reach(time, diffused, deviations, direction), cap_);
}

/// How many deviations a formula needs on one side. A power S^p moves the weight to p of them.
double Domain::formula_deviations(double deviations, int direction) const {
  const Underlying& underlying = problem_.underlying;
  const double maturity = problem_.maturity();
  const double deviation = problem_.deviation(maturity);
  const PriceMap map = underlying.price_map(maturity, Side::after);
  const double forward = underlying.initial_state() * std::exp(underlying.carry(0, maturity));
  const double tail = std::exp(-0.5 * deviations * deviations);
  constexpr int most_strides = 140;
  double largest = 0;
  double z = 0;
  for (int strides = 0; strides < most_strides && z * deviation < widest_range; ++strides) {
    double move = deviation * (direction * z - 0.5 * deviation);
    if (problem_.local_volatility) move = direction * local_move(deviation, z, direction);
    if (problem_.model_jumps) move = direction * jump_move(deviation, z, direction);
    const double weight =
        payment_size(problem_, map.price(forward * std::exp(move))) * std::exp(-0.5 * z * z);
    largest = std::max(largest, weight);
    if (z >= deviations && weight <= 10 * tail * largest) break;
    z += stride;
  }
  return std::max(z, deviations);
}

/// A state far below every fall and every level ends at 0, and its value is linear.
double Domain::lowest_that_matters() const {
  const Underlying& underlying = problem_.underlying;
  if (!underlying.has_spot_dividends()) return -std::numeric_limits<double>::infinity();
  double lowest = underlying.spot();
  const auto include = [&](double level) {
    if (level > 0) lowest = std::min(lowest, level);
  };
  for (const Underlying::Payment& payment : underlying.payments()) include(payment.fall);
  for (const double price : problem_.breaks) include(price);
  for (const BarrierLevel& barrier : problem_.barriers) include(barrier.level);
  const double deviation = problem_.deviation(problem_.maturity());
  const double distance = problem_.model_jumps ? jump_move(deviation, deviations_.low, 1)
                                               : std::min(deviations_.low * deviation, cap_);
  // A formula need not be linear anywhere until the state is as good as 0, and nor need anything
  // whose volatility grows on the way there.
  const bool may_curve = problem_.has_formula() || problem_.local_volatility;
  const double margin = may_curve ? 0.5 * deviations_.low * deviations_.low : 0.1;
  return std::log(lowest) - distance - std::abs(underlying.carry(0, problem_.maturity())) - margin;
}

LogRange Domain::moves(double deviation) const {
  const auto move = [&](double deviations, int direction) {
    if (problem_.local_volatility) return local_move(deviation, deviations, direction);
    if (problem_.model_jumps) return jump_move(deviation, deviations, direction);
    return std::min(deviation * (deviations + 0.5 * deviation), cap_);
  };
  return {-move(deviations_.low, -1), move(deviations_.high, 1)};
}

LogRange Domain::at(double time, LogRange moves) const {
  const Underlying& underlying = problem_.underlying;
  double paid = 0;
  for (const Underlying::Payment& payment : underlying.payments()) {
    if (payment.fall > 0 && payment.time <= time + same_date) paid += payment.present_value;
  }
  // The extreme paths move at once, and pay their dividends from there.
  const auto edge = [&](double move) {
    const double state = underlying.initial_state() * std::exp(move) - paid;
    return state > 0 ? std::max(std::log(state) + underlying.carry(0, time), floor_) : floor_;
  };
  return {edge(moves.low), edge(moves.high)};
}

}  // namespace variate::finite_difference
