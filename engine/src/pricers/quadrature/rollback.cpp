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

/// The value, in today's money, is `linear_` times the martingale plus a remainder. The first part
/// rolls back exactly, and leaves a call's remainder bounded at any variance.
class Rollback {
 public:
  Rollback(const Claim& claim, double tolerance)
      : claim_(claim),
        truncation_(truncation_of(claim, tolerance)),
        ranges_(state_ranges(claim.steps, truncation_.cutoff, truncation_.tilt)),
        // An exercise date takes four shares: two fits, the first again for ties, and their slack.
        fitter_(0.2 * tolerance, claim.steps.size(), longest_panel(claim.payoff)),
        linear_(claim.grows_linearly() ? claim.steps.back().asset_value() : 0) {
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

  Valuation run() {
    const std::vector<Step>& steps = claim_.steps;
    const Step& last = steps.back();
    kinks_ = payoff_kinks(last);
    Interpolant interpolant = before(last, ranges_.back(), [&](double x) {
      return remainder(last, x, claim_.payoff(last.price(x)) - claim_.deduction);
    });
    for (std::size_t index = steps.size() - 1; index-- > 0;) {
      const double variance = steps[index + 1].variance - steps[index].variance;
      const GaussianExpectation after(std::move(interpolant), variance, step_cutoff(variance));
      smooth_kinks(kinks_, variance);
      interpolant = before(steps[index], ranges_[index], std::cref(after));
    }
    return value_today(std::move(interpolant));
  }

 private:
  [[nodiscard]] double step_cutoff(double variance) const {
    return truncation_.cutoff + truncation_.tilt * std::sqrt(variance);
  }

  /// What taking out the linear part can lose.
  [[nodiscard]] double rounding() const {
    return 32 * std::numeric_limits<double>::epsilon() * linear_;
  }

  [[nodiscard]] double remainder(const Step& step, double x, double payment) const {
    return step.discount * payment - (linear_ == 0 ? 0 : linear_ * step.martingale(x));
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
  Interpolant before(const Step& step, const StateRange& range, const Function& after) {
    switch (step.kind) {
      case Step::Kind::exercise: return before_exercise(step, range, after);
      case Step::Kind::dividend: return before_dividend(step, range, after);
      case Step::Kind::observation: return before_observation(step, range, after);
      default: return fit(after, range);
    }
  }

  Interpolant before_exercise(const Step& step, const StateRange& range, const Function& after) {
    const double rise = claim_.grows_linearly() ? std::max(step.asset_value() - linear_, 0.0) : 0;
    linear_ += rise;
    const std::vector<Kink> kinks = payoff_kinks(step);
    const std::size_t inherited = kinks_.size();
    kinks_.insert(kinks_.end(), kinks.begin(), kinks.end());
    Interpolant holding = fit(
        [&](double x) { return after(x) - (rise == 0 ? 0 : rise * step.martingale(x)); }, range);
    fitter_.allow_for_ties(holding, range, rounding());
    kinks_.resize(inherited);

    const Function exercise = [&](double x) {
      return remainder(step, x, claim_.payoff(step.price(x)));
    };
    Interpolant interpolant;
    double held_from = range.low;
    for (const Interval region : exercise_regions(holding, exercise)) {
      copy_part(holding, {held_from, region.from}, interpolant);
      fitter_.append(interpolant, exercise, region.from, region.to, range, kinks);
      held_from = region.to;
      for (const double end : {region.from, region.to}) mark(end, range);
      for (const Kink& kink : kinks) {
        if (kink.position > region.from && kink.position < region.to) kinks_.push_back(kink);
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

  Interpolant before_observation(const Step& step, const StateRange& range, const Function& after) {
    const BarrierLevel& barrier = *claim_.barrier;
    const double edge = std::clamp(step.x_of_price(barrier.level), range.low, range.high);
    const Function rebate = [&](double x) { return remainder(step, x, barrier.rebate); };
    Interpolant interpolant;
    if (barrier.is_up()) {
      fitter_.append(interpolant, after, range.low, edge, range, kinks_);
      fitter_.append(interpolant, rebate, edge, range.high, range, {});
    } else {
      fitter_.append(interpolant, rebate, range.low, edge, range, {});
      fitter_.append(interpolant, after, edge, range.high, range, kinks_);
    }
    mark(edge, range);
    return interpolant;
  }

  /// Notes a new kink or jump.
  void mark(double x, const StateRange& range) {
    if (x > range.low && x < range.high) kinks_.push_back({x});
  }

  [[nodiscard]] Valuation value_today(Interpolant interpolant) const {
    const double variance = claim_.steps.front().variance;
    // Differences magnify the cut in the step's tails, so this step is followed further.
    const GaussianExpectation today(std::move(interpolant), variance, step_cutoff(variance) + 3);
    const double value = today(0);
    Valuation valuation{{linear_ + value, fitter_.error() + truncation_.error + rounding()}};
    if (variance == 0) return valuation;
    const double step = 0.03 * std::min(std::sqrt(variance), 1.0);
    const std::array near{today(-step) - value, today(step) - value};
    const std::array far{today(-2 * step) - value, today(2 * step) - value};
    valuation.slope = linear_ + (8 * (near[1] - near[0]) - (far[1] - far[0])) / (12 * step);
    valuation.curvature =
        linear_ + (16 * (near[1] + near[0]) - (far[1] + far[0])) / (12 * step * step);
    return valuation;
  }

  const Claim& claim_;
  Truncation truncation_;
  std::vector<StateRange> ranges_;
  Fitter fitter_;
  double linear_;
  std::vector<double> payoff_breaks_;
  std::vector<Kink> kinks_;
};

}  // namespace

Valuation roll_back(const Claim& claim, double tolerance) {
  return Rollback(claim, tolerance).run();
}

}  // namespace variate::quadrature
