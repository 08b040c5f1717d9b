#include "pricers/analytic/transform/expectation.hpp"

#include <algorithm>

#include "math/polynomial.hpp"
#include "pricers/analytic/rounding.hpp"
#include "pricers/analytic/transform/claim_values.hpp"
#include "pricers/analytic/transform/parseval.hpp"

namespace variate::transform {
namespace {

using Function = std::function<double(double)>;

/// Where a walk into one tail stopped, and roughly what the function is worth beyond.
struct Tail {
  double end = 0;
  double worth = HUGE_VAL;
  /// Why it stopped short, if it did.
  std::optional<NoExpectation> fault{};
};

/// Walks out from `first` until it is past `least_end`, and both the chance of going further and
/// the function times that chance are negligible. It notes each step in `probes`.
Tail walk_tail(const Function& function, const std::vector<Moment>& moments, double first,
               double least_end, double negligible, std::vector<double>& probes) {
  // Under a very heavy tail the chance is never small, and the function's decay must do.
  constexpr double far = 30;
  constexpr double farthest = 600;
  Tail tail;
  bool rising = false;
  for (double x = first; std::abs(x) < farthest; x *= 1.2) {
    const double log_chance = log_tail_chance(moments, x);
    const double worth = std::exp(std::log(std::abs(function(x))) + log_chance);
    if (!std::isfinite(worth)) {
      if (tail.worth > negligible || log_chance > -20) {
        tail.fault = {x, std::isinf(worth) && log_chance < -5};
      }
      return tail;
    }
    probes.push_back(x);
    rising = worth >= tail.worth;
    tail = {x, worth};
    const bool unlikely = log_chance < -34 || std::abs(x) > far;
    if (unlikely && worth <= negligible && std::abs(x) > least_end) return tail;
  }
  if (rising) tail.fault = {tail.end, true};
  return tail;
}

/// The payment as a holding of options, shares and cash, and a remainder.
class Decomposition {
 public:
  Decomposition(const Function& payment, const std::vector<double>& breaks) : payment_(payment) {
    for (std::size_t index = 0; index < breaks.size(); ++index) {
      double gap = 0.1;
      if (index > 0) gap = std::min(gap, breaks[index] - breaks[index - 1]);
      if (index + 1 < breaks.size()) gap = std::min(gap, breaks[index + 1] - breaks[index]);
      if (gap > 1e-10) take_out_break(breaks[index], gap / 500);
    }
    // Without its asymptotes, the remainder of a payoff that is linear in pieces is 0.
    const auto limit_of = [](double near, double far) {
      return std::abs(near - far) <= 1e-6 * std::abs(near) && std::isfinite(near) ? far : 0;
    };
    cash_ = limit_of(remainder(-40), remainder(-60));
    shares_ = limit_of(remainder(40) * std::exp(-40), remainder(60) * std::exp(-60));
  }

  [[nodiscard]] double remainder(double x) const {
    const double price = std::exp(x);
    double held = cash_ + shares_ * price;
    for (const auto& [quantity, claim] : options_) {
      if (claim.sign * (x - claim.log_strike) > 0)
        held += quantity * (claim.asset * price + claim.cash);
    }
    return payment_(x) - held;
  }

  [[nodiscard]] Valuation holding(const LogReturn& log_return, double tolerance,
                                  bool with_slopes) const {
    Valuation total{rounded(cash_) + rounded(shares_), {.forward = shares_}};
    for (const auto& [quantity, claim] : options_) {
      const double share = tolerance / (std::abs(quantity) * options_.size());
      total.value = total.value + quantity * claim_value(log_return, claim, share);
      if (with_slopes) total.slopes.add(quantity, claim_slopes(log_return, claim));
    }
    return total;
  }

 private:
  struct Option {
    double quantity;
    Claim claim;
  };

  /// The quantities need not be exact, since the remainder keeps whatever they miss.
  void take_out_break(double x, double step) {
    const auto limit_from = [&](double side) {
      std::array<double, 4> moves{};
      std::array<double, 4> values{};
      for (int point = 0; point < 4; ++point) {
        moves[point] = side * (point + 1) * step;
        values[point] = payment_(x + std::log1p(moves[point]));
      }
      return polynomial_through(moves.data(), values.data(), 4, 0);
    };
    const Derivatives below = limit_from(-1);
    const Derivatives above = limit_from(1);
    const double jump = above.value - below.value;
    const double kink = above.slope - below.slope;
    const double noise = 1e-6 * (std::abs(above.slope) + std::abs(below.slope)) +
                         1e-13 / step * (std::abs(above.value) + std::abs(below.value));
    // Each option is out of the money, so that no large values cancel.
    const double sign = x < 0 ? -1 : 1;
    const double strike = std::exp(x);
    if (std::abs(jump) > step * noise) options_.push_back({sign * jump, {sign, x, 0, 1, 1, 0}});
    if (std::abs(kink) > noise) {
      options_.push_back({kink / strike, {sign, x, sign, -sign * strike, 0, sign * strike}});
    }
  }

  const Function& payment_;
  std::vector<Option> options_;
  double cash_ = 0;
  double shares_ = 0;
};

/// The search has a fixed number of samples, so the likely middle gets one of its own.
std::vector<double> find_breaks(const Payment& payment, double low, double high) {
  constexpr double middle = 2;
  std::vector<double> breaks;
  const auto search = [&](double from, double to) {
    if (from >= to) return;
    for (const double x : payment.breaks(from, to)) breaks.push_back(x);
  };
  search(low, -middle);
  search(std::max(low, -middle), std::min(high, middle));
  search(middle, high);
  return breaks;
}

}  // namespace

Valuation expectation(const LogReturn& log_return, const Payment& payment, double tolerance,
                      bool with_slopes) {
  const std::vector<Moment> moments = moment_ladder(log_return);
  const double first = std::clamp(std::sqrt(log_return.cumulants()[1]) / 4, 1e-9, 0.25);
  const double negligible = 1e-3 * tolerance;
  std::vector<double> probes;
  const auto reach = [&](double direction) {
    const Tail tail = walk_tail(payment.at, moments, direction * first, 0, negligible, probes);
    return std::clamp(tail.end, -60.0, 60.0);
  };
  const std::vector<double> breaks = find_breaks(payment, reach(-1), reach(1));
  const Decomposition parts(payment.at, breaks);
  const Function remainder = [&](double x) { return parts.remainder(x); };

  probes = {0};
  for (std::size_t index = 0; index < breaks.size(); ++index) {
    for (const double side : {-1e-9, 1e-9}) probes.push_back(breaks[index] + side);
    if (index > 0) probes.push_back(0.5 * (breaks[index - 1] + breaks[index]));
  }
  const auto tail_of = [&](double direction) {
    const double last = breaks.empty() ? 0 : direction > 0 ? breaks.back() : -breaks.front();
    const Tail tail = walk_tail(remainder, moments, direction * first, last, negligible, probes);
    if (tail.fault) throw NoExpectation(*tail.fault);
    return tail;
  };
  const Tail low = tail_of(-1);
  const Tail high = tail_of(1);

  Valuation total = parts.holding(log_return, tolerance / 4, with_slopes);
  total.value.error += 100 * (low.worth + high.worth);
  // Each side needs a damping of its own. They overlap smoothly, out to where erfc is 2e-17.
  constexpr double overlap = 1.5;
  for (const double side : {-1.0, 1.0}) {
    const auto half = [&](double x) {
      const double value = parts.remainder(x);
      if (!std::isfinite(value)) throw NoExpectation{x, false};
      return 0.5 * std::erfc(-6 / overlap * side * x) * value;
    };
    const BoundedFunction function{half, side < 0 ? low.end : std::max(low.end, -overlap),
                                   side > 0 ? high.end : std::min(high.end, overlap), breaks,
                                   probes};
    const Valuation part = parseval_sum(log_return, moments, function, tolerance / 4, with_slopes);
    total.value = total.value + part.value;
    total.slopes.add(1, part.slopes);
  }
  return total;
}

}  // namespace variate::transform
