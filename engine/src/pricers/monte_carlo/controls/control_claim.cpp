#include <cmath>

#include "pricers/monte_carlo/claims/european_values.hpp"
#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/controls/geometric_basket.hpp"

namespace variate::monte_carlo {
namespace {

/// A martingale, stopped when the target is exercised. Its mean is then still today's value.
class StoppedClaim : public Claim {
 public:
  StoppedClaim(const Problem& problem, const Timeline& timeline, const Claim& target)
      : Claim(problem, timeline), target_(target) {}

 private:
  [[nodiscard]] virtual double value(int date, const Paths& paths, int lane) const = 0;

  void update(int date, const Paths& paths, Generator& /*generator*/) final {
    if (date < last_ && !timeline_[date].exercisable) return;
    for (int lane = 0; lane < block_size; ++lane) {
      if (target_.stop(lane) == date) values_[lane] = value(date, paths, lane);
    }
  }

  const Claim& target_;
};

/// It ignores dividends that drop the state, since their floor at zero leaves no exact mean.
class UnderlyingClaim final : public StoppedClaim {
 public:
  using StoppedClaim::StoppedClaim;

 private:
  [[nodiscard]] double value(int /*date*/, const Paths& paths, int lane) const override {
    double state = 0;
    for (std::size_t asset = 0; asset < track_.assets(); ++asset) {
      state += track_.expected_state(last_, asset) * std::exp(paths.log_growth[asset][lane]);
    }
    return track_.mark(last_).discount * track_.mark(last_).map.price(state);
  }
};

class EuropeanClaim final : public StoppedClaim {
 public:
  EuropeanClaim(const Problem& problem, const Timeline& timeline, const Claim& target)
      : StoppedClaim(problem, timeline, target), european_(problem, timeline) {}

 private:
  [[nodiscard]] double value(int date, const Paths& paths, int lane) const override {
    const double state = track_.expected_state(date) * std::exp(paths.log_growth[0][lane]);
    return european_(date, track_.mark(date).map.price(state));
  }

  EuropeanValues european_;
};

class GeometricBasketClaim final : public StoppedClaim {
 public:
  GeometricBasketClaim(const Problem& problem, const Timeline& timeline, const Claim& target)
      : StoppedClaim(problem, timeline, target), basket_(problem) {}

 private:
  [[nodiscard]] double value(int date, const Paths& paths, int lane) const override {
    return basket_.value(timeline_[date].time, paths, lane);
  }

  GeometricBasket basket_;
};

}  // namespace

ClaimPointer control_claim(const ControlVariate& control, const Timeline& timeline,
                           const Claim& target) {
  const Problem& problem = control.problem;
  if (control.form == ControlVariate::Form::underlying) {
    return std::make_unique<UnderlyingClaim>(problem, timeline, target);
  }
  if (control.form == ControlVariate::Form::geometric_basket) {
    return std::make_unique<GeometricBasketClaim>(problem, timeline, target);
  }
  if (control.is_target || !EuropeanValues::suits(problem)) return held_claim(problem, timeline);
  return std::make_unique<EuropeanClaim>(problem, timeline, target);
}

}  // namespace variate::monte_carlo
