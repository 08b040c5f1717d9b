#include "pricers/quadrature/rollback.hpp"

#include <algorithm>

#include "pricers/quadrature/exercise.hpp"
#include "pricers/quadrature/smoother.hpp"

namespace variate::quadrature {
namespace {

/// The value, in today's money, is `linear_` times the martingale plus a remainder. The first part
/// rolls back exactly, and leaves a call's remainder bounded at any variance.
class Rollback {
 public:
  Rollback(const Claim& claim, double tolerance)
      : claim_(claim),
        extent_(extent_of(claim, tolerance)),
        spreads_(spreads_of(claim.events, extent_.reach, extent_.tilt)),
        // An exercise date takes four shares: two fits, the first again for ties, and their slack.
        fitter_(0.2 * tolerance, claim.events.size()),
        linear_(claim.grows_linearly() ? claim.events.back().asset_value() : 0) {
    double lowest = std::numeric_limits<double>::max();
    double highest = 0;
    for (std::size_t index = 0; index < spreads_.size(); ++index) {
      lowest = std::min(lowest, claim.events[index].price(spreads_[index].low));
      highest = std::max(highest, claim.events[index].price(spreads_[index].high));
    }
    const bool is_formula = claim.payoff.shape() == Payoff::Shape::formula;
    payoff_breaks_ = is_formula ? claim.payoff.breaks(std::max(lowest, 1e-60 * highest), highest)
                                : std::vector{claim.payoff.strike()};
  }

  Valuation run() {
    const std::vector<Event>& events = claim_.events;
    const Event& last = events.back();
    features_ = payoff_features(last);
    Profile profile = before(last, spreads_.back(), [&](double x) {
      return remainder(last, x, claim_.payoff(last.price(x)) - claim_.deduction);
    });
    for (std::size_t index = events.size() - 1; index-- > 0;) {
      const double variance = events[index + 1].variance - events[index].variance;
      const Smoother after(std::move(profile), variance, step_reach(variance));
      blur(features_, variance);
      profile = before(events[index], spreads_[index], std::cref(after));
    }
    return value_today(std::move(profile));
  }

 private:
  [[nodiscard]] double step_reach(double variance) const {
    return extent_.reach + extent_.tilt * std::sqrt(variance);
  }

  /// What taking out the linear part can lose.
  [[nodiscard]] double rounding() const {
    return 32 * std::numeric_limits<double>::epsilon() * linear_;
  }

  [[nodiscard]] double remainder(const Event& event, double x, double payment) const {
    return event.discount * payment - (linear_ == 0 ? 0 : linear_ * event.martingale(x));
  }

  [[nodiscard]] std::vector<Feature> payoff_features(const Event& event) const {
    std::vector<Feature> features;
    for (const double price : payoff_breaks_) {
      const double place = event.place_of_price(price);
      if (std::isfinite(place)) features.push_back({place});
    }
    return features;
  }

  Profile fit(const Function& function, const Spread& spread) {
    Profile profile;
    fitter_.append(profile, function, spread.low, spread.high, spread, features_);
    return profile;
  }

  /// The remainder just before an event, from the one just after it.
  Profile before(const Event& event, const Spread& spread, const Function& after) {
    switch (event.kind) {
      case Event::Kind::exercise: return before_exercise(event, spread, after);
      case Event::Kind::drop: return before_drop(event, spread, after);
      case Event::Kind::observation: return before_observation(event, spread, after);
      default: return fit(after, spread);
    }
  }

  Profile before_exercise(const Event& event, const Spread& spread, const Function& after) {
    const double rise = claim_.grows_linearly() ? std::max(event.asset_value() - linear_, 0.0) : 0;
    linear_ += rise;
    const std::vector<Feature> kinks = payoff_features(event);
    const std::size_t inherited = features_.size();
    features_.insert(features_.end(), kinks.begin(), kinks.end());
    Profile holding = fit(
        [&](double x) { return after(x) - (rise == 0 ? 0 : rise * event.martingale(x)); }, spread);
    fitter_.allow_for_ties(holding, spread, rounding());
    features_.resize(inherited);

    const Function exercise = [&](double x) {
      return remainder(event, x, claim_.payoff(event.price(x)));
    };
    Profile profile;
    double held_from = spread.low;
    for (const Interval region : exercise_regions(holding, exercise)) {
      copy_part(holding, {held_from, region.from}, profile);
      fitter_.append(profile, exercise, region.from, region.to, spread, kinks);
      held_from = region.to;
      for (const double end : {region.from, region.to}) mark(end, spread);
      for (const Feature& kink : kinks) {
        if (kink.position > region.from && kink.position < region.to) features_.push_back(kink);
      }
    }
    copy_part(holding, {held_from, spread.high}, profile);
    return profile;
  }

  Profile before_drop(const Event& event, const Spread& spread, const Function& after) {
    for (Feature& feature : features_) {
      const double left = event.state(feature.position);
      feature = {event.place_of_state(left + event.drop),
                 feature.width * left / (left + event.drop)};
    }
    const double wiped_out = event.place_of_state(event.drop);
    mark(wiped_out, spread);
    // The range stops just short of a price of 0, so a formula with no value there is refused here.
    if (wiped_out > spread.low) static_cast<void>(claim_.payoff(0));
    return fit(
        [&](double x) {
          const double lost = std::min(std::exp(wiped_out - x), 1.0);
          return after(x + std::log1p(-lost)) - linear_ * event.martingale(std::min(x, wiped_out));
        },
        spread);
  }

  Profile before_observation(const Event& event, const Spread& spread, const Function& after) {
    const BarrierLevel& barrier = *claim_.barrier;
    const double edge = std::clamp(event.place_of_price(barrier.level), spread.low, spread.high);
    const Function rebate = [&](double x) { return remainder(event, x, barrier.rebate); };
    Profile profile;
    if (barrier.is_up()) {
      fitter_.append(profile, after, spread.low, edge, spread, features_);
      fitter_.append(profile, rebate, edge, spread.high, spread, {});
    } else {
      fitter_.append(profile, rebate, spread.low, edge, spread, {});
      fitter_.append(profile, after, edge, spread.high, spread, features_);
    }
    mark(edge, spread);
    return profile;
  }

  /// Notes a new kink or jump.
  void mark(double x, const Spread& spread) {
    if (x > spread.low && x < spread.high) features_.push_back({x});
  }

  [[nodiscard]] Valuation value_today(Profile profile) const {
    const double variance = claim_.events.front().variance;
    // Differences magnify the cut in the step's tails, so this step is followed further.
    const Smoother today(std::move(profile), variance, step_reach(variance) + 3);
    const double value = today(0);
    Valuation valuation{{linear_ + value, fitter_.error() + extent_.error + rounding()}};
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
  Extent extent_;
  std::vector<Spread> spreads_;
  Fitter fitter_;
  double linear_;
  std::vector<double> payoff_breaks_;
  std::vector<Feature> features_;
};

}  // namespace

Valuation roll_back(const Claim& claim, double tolerance) {
  return Rollback(claim, tolerance).run();
}

}  // namespace variate::quadrature
