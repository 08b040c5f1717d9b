#include "pricers/quadrature/rollback.hpp"

#include <algorithm>

#include "pricers/quadrature/exercise.hpp"
#include "pricers/quadrature/expectation.hpp"

// Backward induction from date to date under Black-Scholes, in the manner of the QUAD method
// (Andricopoulos, Widdicks, Duck and Newton 2003). The value is a piecewise Chebyshev series whose
// panels end at its kinks. It has one state variable, and cannot exercise between dates.

namespace variate::quadrature {
namespace {

/// A formula's smooth peaks are among its breaks only if they are under 5% of the price wide. On a
/// panel of this length in the log price, some node is within the width of any wider one.
double longest_panel(const Payoff& payoff) { return payoff.is_formula() ? 1 : HUGE_VAL; }

/// Whether the payoff grows as the price does, without limit.
bool grows_linearly(const Payoff& payoff) {
  const bool pays_asset = payoff.is_vanilla() || payoff.shape() == Payoff::Shape::asset_digital;
  return pays_asset && payoff.is_call();
}

/// The value, in today's money, is `linear_` times the martingale plus a remainder. The first part
/// rolls back exactly, and leaves a call's remainder bounded at any variance.
class Rollback {
 public:
  Rollback(const Claim& claim, const Truncation& truncation, double tolerance)
      : claim_(claim),
        truncation_(truncation),
        ranges_(state_ranges(claim.steps, truncation_.cutoff, truncation_.tilt)),
        // An exercise date takes four shares: two fits, the first again for ties, and their slack.
        fitter_(0.2 * tolerance, claim.steps.size(), longest_panel(claim.payoff)) {
    set_linear(grows_linearly(claim.payoff) ? claim.steps.back().asset_value() : 0);
    double lowest = std::numeric_limits<double>::max();
    double highest = 0;
    for (std::size_t index = 0; index < ranges_.size(); ++index) {
      lowest = std::min(lowest, claim.steps[index].price(ranges_[index].low));
      highest = std::max(highest, claim.steps[index].price(ranges_[index].high));
    }
    const bool is_formula = claim.payoff.shape() == Payoff::Shape::formula;
    payoff_breaks_ = is_formula ? claim.payoff.breaks(std::max(lowest, 1e-60 * highest), highest)
                                : std::vector{claim.payoff.strike()};
  }

  /// Moves back from just before the next step to just before this one. A claim with a successor
  /// needs that one's rollback, which must not have taken this step yet.
  void take_step(std::size_t index, const Rollback* successor = nullptr) {
    const Step& step = claim_.steps[index];
    const StateRange& range = ranges_[index];
    const bool is_last = index + 1 == claim_.steps.size();
    if (is_last && claim_.table) {
      set_linear(claim_.table->linear);
      interpolant_ = claim_.table->remainder;
      kinks_ = claim_.table->kinks;
    } else if (is_last || is_changed_by(step)) {
      Continuation after = continuation(step);
      kinks_ = std::move(after.kinks);
      interpolant_ =
          is_changed_by(step) ? before(step, range, after, successor) : fit(after.remainder, range);
    } else {
      return;
    }
    variance_ = step.variance;
  }

  [[nodiscard]] double fitting_error() const { return fitter_.error() + rounding(); }

  [[nodiscard]] Valuation value_today() const {
    // Differences magnify the cut in the step's tails, so this step is followed further.
    const GaussianExpectation today(interpolant_, variance_, step_cutoff(variance_) + 3);
    const double value = today(0);
    Valuation valuation{{linear_ + value, fitting_error() + truncation_.error}};
    if (variance_ == 0) return valuation;
    const double step = 0.03 * std::min(std::sqrt(variance_), 1.0);
    const std::array near{today(-step) - value, today(step) - value};
    const std::array far{today(-2 * step) - value, today(2 * step) - value};
    valuation.slope = linear_ + (8 * (near[1] - near[0]) - (far[1] - far[0])) / (12 * step);
    valuation.curvature =
        linear_ + (16 * (near[1] + near[0]) - (far[1] + far[0])) / (12 * step * step);
    return valuation;
  }

 private:
  /// A value on a step's date, as a function of x.
  struct Continuation {
    double linear;
    Function remainder;
    std::vector<Kink> kinks;
  };

  [[nodiscard]] bool is_changed_by(const Step& step) const {
    switch (step.kind) {
      case Step::Kind::exercise: return !claim_.successor;
      case Step::Kind::dividend: return true;
      case Step::Kind::observation: return !claim_.barriers.empty();
      case Step::Kind::stage_end: return claim_.successor.has_value();
      default: return false;
    }
  }

  [[nodiscard]] Continuation payment(const Step& step, double deduction = 0) const {
    const double linear = grows_linearly(claim_.payoff) ? step.asset_value() : 0;
    return {linear,
            [this, &step, linear, deduction](double x) {
              return step.discount * (claim_.payoff(step.price(x)) - deduction) -
                     in_proportion(linear, step, x);
            },
            payoff_kinks(step)};
  }

  /// The value just after a step.
  [[nodiscard]] Continuation continuation(const Step& step) const {
    if (interpolant_.empty()) return payment(step, claim_.deduction);
    const double variance = variance_ - step.variance;
    Continuation after{linear_, GaussianExpectation(interpolant_, variance, step_cutoff(variance)),
                       kinks_};
    smooth_kinks(after.kinks, variance);
    return after;
  }

  static double in_proportion(double linear, const Step& step, double x) {
    return linear == 0 ? 0 : linear * step.martingale(x);
  }

  /// What is left of a value beside the present linear part. It keeps a reference to the value.
  [[nodiscard]] Function remainder_of(const Continuation& value, const Step& step) const {
    if (value.linear == linear_) return std::cref(value.remainder);
    return [&value, &step, excess = value.linear - linear_](double x) {
      return value.remainder(x) + excess * step.martingale(x);
    };
  }

  void set_linear(double linear) {
    linear_ = linear;
    largest_linear_ = std::max(largest_linear_, linear);
  }

  [[nodiscard]] double step_cutoff(double variance) const {
    return truncation_.cutoff + truncation_.tilt * std::sqrt(variance);
  }

  /// What taking out the linear part can lose.
  [[nodiscard]] double rounding() const {
    return 32 * std::numeric_limits<double>::epsilon() * largest_linear_;
  }

  [[nodiscard]] std::vector<Kink> payoff_kinks(const Step& step) const {
    std::vector<Kink> kinks;
    for (const double price : payoff_breaks_) {
      const double place = step.x_of_price(price);
      if (std::isfinite(place)) kinks.push_back({place});
    }
    return kinks;
  }

  Interpolant fit(const Function& function, const StateRange& range) {
    Interpolant interpolant;
    fitter_.append(interpolant, function, range.low, range.high, range, kinks_);
    return interpolant;
  }

  /// The remainder just before a step, from the one just after it.
  Interpolant before(const Step& step, const StateRange& range, const Continuation& after,
                     const Rollback* successor) {
    switch (step.kind) {
      case Step::Kind::exercise: return before_choice(step, range, after, payment(step));
      case Step::Kind::stage_end:
        return before_choice(step, range, after, successor->continuation(step));
      case Step::Kind::dividend: return before_dividend(step, range, after.remainder);
      default: return before_observation(step, range, after, successor);
    }
  }

  /// The larger of holding on and taking the alternative.
  Interpolant before_choice(const Step& step, const StateRange& range, const Continuation& after,
                            const Continuation& alternative) {
    set_linear(std::max(linear_, alternative.linear));
    const std::vector<Kink>& kinks = alternative.kinks;
    const std::size_t inherited = kinks_.size();
    kinks_.insert(kinks_.end(), kinks.begin(), kinks.end());
    Interpolant holding = fit(remainder_of(after, step), range);
    fitter_.allow_for_ties(holding, range, rounding());
    kinks_.resize(inherited);

    const Function exercise = remainder_of(alternative, step);
    Interpolant interpolant;
    double held_from = range.low;
    for (const Interval region : exercise_regions(holding, exercise)) {
      copy_part(holding, {held_from, region.from}, interpolant);
      fitter_.append(interpolant, exercise, region.from, region.to, range, kinks);
      held_from = region.to;
      for (const double end : {region.from, region.to}) mark(end, range);
      for (const Kink& kink : kinks) {
        const double reach = 4 * kink.width;
        if (kink.position + reach > region.from && kink.position - reach < region.to)
          kinks_.push_back(kink);
      }
    }
    copy_part(holding, {held_from, range.high}, interpolant);
    return interpolant;
  }

  Interpolant before_dividend(const Step& step, const StateRange& range, const Function& after) {
    for (Kink& kink : kinks_) {
      const double left = step.state(kink.position);
      kink = {step.x_of_state(left + step.fall), kink.width * left / (left + step.fall)};
    }
    const double wiped_out = step.x_of_state(step.fall);
    mark(wiped_out, range);
    // The range stops just short of a price of 0, so a formula with no value there is refused here.
    if (wiped_out > range.low) static_cast<void>(claim_.payoff(0));
    return fit(
        [&](double x) {
          const double lost = std::min(std::exp(wiped_out - x), 1.0);
          return after(x + std::log1p(-lost)) - linear_ * step.martingale(std::min(x, wiped_out));
        },
        range);
  }

  Interpolant before_observation(const Step& step, const StateRange& range,
                                 const Continuation& after, const Rollback* successor) {
    const auto edge_of = [&](const BarrierLevel& barrier) {
      return std::clamp(step.x_of_price(barrier.level), range.low, range.high);
    };
    const BarrierLevel& lower = claim_.barriers.front();
    const BarrierLevel& upper = claim_.barriers.back();
    const double low = lower.is_up() ? range.low : edge_of(lower);
    const double high = upper.is_up() ? edge_of(upper) : range.high;
    double rebate = 0;
    const Continuation breached =
        successor != nullptr ? successor->continuation(step)
                             : Continuation{0, [&](double) { return step.discount * rebate; }, {}};
    // The linear part is that of the highest prices.
    if (upper.is_up()) set_linear(breached.linear);

    Interpolant interpolant;
    rebate = lower.rebate;
    fitter_.append(interpolant, remainder_of(breached, step), range.low, low, range,
                   breached.kinks);
    fitter_.append(interpolant, remainder_of(after, step), low, high, range, kinks_);
    rebate = upper.rebate;
    fitter_.append(interpolant, remainder_of(breached, step), high, range.high, range,
                   breached.kinks);
    kinks_.insert(kinks_.end(), breached.kinks.begin(), breached.kinks.end());
    mark(low, range);
    mark(high, range);
    return interpolant;
  }

  /// Notes a new kink or jump.
  void mark(double x, const StateRange& range) {
    if (x > range.low && x < range.high) kinks_.push_back({x});
  }

  const Claim& claim_;
  Truncation truncation_;
  std::vector<StateRange> ranges_;
  Fitter fitter_;
  std::vector<double> payoff_breaks_;
  double linear_ = 0;
  double largest_linear_ = 0;
  /// The remainder just before the latest step that changed it, and the variance up to that step.
  Interpolant interpolant_;
  double variance_ = 0;
  std::vector<Kink> kinks_;
};

Valuation roll_back_with_successor(const Claim& claim, const Truncation& truncation,
                                   double tolerance) {
  const std::vector<Step>& steps = claim.steps;
  const auto first_use = std::find_if(steps.begin(), steps.end(), [](const Step& step) {
    return step.kind == Step::Kind::observation || step.kind == Step::Kind::stage_end;
  });
  const Claim other{*claim.successor, steps};
  Rollback successor(other, truncation, tolerance);
  Rollback rollback(claim, truncation, tolerance);
  for (std::size_t index = steps.size(); index-- > 0;) {
    rollback.take_step(index, &successor);
    if (index > static_cast<std::size_t>(first_use - steps.begin())) successor.take_step(index);
  }
  Valuation valuation = rollback.value_today();
  valuation.estimate.error += successor.fitting_error() + truncation.error;
  return valuation;
}

}  // namespace

Valuation roll_back(const Claim& claim, double tolerance) {
  const Truncation truncation = truncation_of(claim, tolerance);
  if (claim.successor) return roll_back_with_successor(claim, truncation, 0.5 * tolerance);
  Rollback rollback(claim, truncation, tolerance);
  for (std::size_t index = claim.steps.size(); index-- > 0;) rollback.take_step(index);
  return rollback.value_today();
}

}  // namespace variate::quadrature
