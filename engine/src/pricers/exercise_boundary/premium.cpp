#include "pricers/exercise_boundary/premium.hpp"

#include "pricers/analytic/passage.hpp"
#include "pricers/exercise_boundary/kernel.hpp"

// Today's early-exercise premium, by adaptive Gauss-Legendre quadrature along the solved boundary.
// The integrand turns sharply when the price first reaches the boundary, so the range is split
// there.

namespace variate::boundary {
namespace {

/// Today's integral along one boundary, by pieces that are halved until two rules agree. Given
/// somewhere to keep those pieces, it refines the derivatives too.
class PremiumIntegral {
 public:
  PremiumIntegral(const Periods& periods, const Boundary& boundary, double log_spot,
                  double tolerance, std::vector<Stretch>* stretches)
      : builder_{periods, boundary},
        log_spot_(log_spot),
        spot_(std::exp(log_spot)),
        tolerance_(tolerance),
        stretches_(stretches),
        derivative_weight_(stretches != nullptr ? 1e-3 * spot_ : 0),
        rule_(tolerance > 1e-6    ? 0
              : tolerance > 1e-10 ? 1
                                  : 2) {
    points_.reserve(16);
  }

  /// From `start` years after today to maturity.
  Premium from(double start) {
    Integrals wait;
    for (std::size_t index = builder_.periods.size(); index-- > 0;) {
      const Period& period = builder_.periods[index];
      const RemainingPeriod remaining{index, period.length, wait};
      double from = start;
      for (const double to : breaks_of(remaining)) {
        if (to <= from || to > period.length) continue;
        add(remaining, from, to);
        from = to;
      }
      wait = wait + period.over(period.length);
    }
    return total_;
  }

 private:
  /// Times that separate the integrand's sharp turns, which a rule could otherwise step over.
  [[nodiscard]] std::vector<double> breaks_of(const RemainingPeriod& remaining) const {
    const Period& period = builder_.periods[remaining.period];
    const Boundary& boundary = builder_.boundary;
    const double distance = log_spot_ - boundary.at(remaining.period, root_time(period.length));
    std::vector<double> breaks;
    breaks.reserve(8);
    breaks.push_back(period.length);
    // Diffusion first reaches the boundary.
    const double first = std::max(distance * distance, 1e-24) / period.variance +
                         remaining.wait.variance / period.variance;
    for (double time = first / 4; 4 * time < period.length; time *= 16) breaks.push_back(time);
    // The drift carries the price across it.
    const double crossing = -distance / period.drift();
    const double blur = 8 * std::sqrt(period.variance * crossing) / std::abs(period.drift());
    if (blur < 4 * crossing)
      breaks.insert(breaks.end(), {crossing - blur, crossing, crossing + blur});
    // Panels meet at slight corners, which only a tight tolerance can see.
    for (const Panel& panel : boundary.panels) {
      const bool inner = panel.period == remaining.period && panel.to < root_time(period.length);
      if (inner && (tolerance_ < 1e-11 || &panel == &boundary.panels.back())) {
        breaks.push_back(period.length - time_of_root(panel.to));
      }
    }
    std::sort(breaks.begin(), breaks.end());
    return breaks;
  }

  KernelSums sum(const RemainingPeriod& remaining, double from, double to, int rule) {
    points_.clear();
    builder_.add(remaining, from, to, rule, points_);
    return sum_kernel(points_, log_spot_, spot_);
  }

  void add(const RemainingPeriod& remaining, double from, double to) {
    const KernelSums coarse = sum(remaining, from, to, rule_);
    const KernelSums fine = sum(remaining, from, to, rule_ + 2);
    const double error = std::abs(fine.value - coarse.value);
    const double gamma_error = derivative_weight_ * std::abs(fine.curvature - coarse.curvature);
    if (error + gamma_error > tolerance_ + 1e-15 * std::abs(fine.value) && splits_left_ > 0) {
      --splits_left_;
      add(remaining, from, 0.5 * (from + to));
      add(remaining, 0.5 * (from + to), to);
      return;
    }
    if (stretches_ != nullptr) stretches_->push_back({remaining.period, from, to, rule_});
    total_.value += fine.value;
    total_.error += error + 1e-15 * std::abs(fine.value);
    total_.delta += fine.delta;
    total_.curvature += fine.curvature;
  }

  KernelBuilder builder_;
  double log_spot_;
  double spot_;
  double tolerance_;
  std::vector<Stretch>* stretches_;
  double derivative_weight_;
  int rule_;
  int splits_left_ = 500;
  std::vector<KernelPoint> points_;
  Premium total_;
};

bool is_exercised_at_any_maturity(const Periods& periods, double log_spot) {
  const Period& period = periods.front();
  const std::optional<double> upper = period.perpetual_level(Edge::upper);
  return periods.size() == 1 && upper && log_spot <= *upper &&
         (!period.has_two_boundaries() || log_spot >= period.perpetual_level(Edge::lower));
}

/// At least the chance that the price ever reaches the region.
double chance_of_exercise(const Periods& periods, double log_spot) {
  const Period& period = periods.front();
  const double distance = log_spot - period.level_at_maturity(Edge::upper);
  if (periods.size() > 1 || distance <= 0) return 1;
  const Passage fall{-period.drift() * period.length, std::sqrt(period.variance * period.length),
                     distance};
  return fall.touch_value(0).value;
}

}  // namespace

SolvedPremium find_premium(const Periods& periods, double log_spot, double tolerance,
                           bool with_derivatives) {
  const Period& today = periods.back();
  if (!today.has_one_boundary() && !today.has_two_boundaries()) return {};
  if (is_exercised_at_any_maturity(periods, log_spot)) return {{.is_exercised = true}};
  // What an error at the boundary can be worth today.
  const double exposure =
      chance_of_exercise(periods, log_spot) * std::exp(std::max(-today.rate * today.length, 0.0));
  double most = 0;
  for (const Period& period : periods) most += exposure * period.most_income() * period.length;
  if (most < 1e-16) return {{.error = most}};

  SolvedPremium premium{{}, find_region(periods, 0.8 * tolerance / std::max(exposure, 0.1))};
  const ExerciseRegion& region = premium.region;
  if (std::isinf(region.error())) return {{.has_failed = true, .error = most}};
  const double boundary_error = exposure * region.error();
  const auto level_today = [&](const Boundary& boundary) {
    return boundary.at(periods.size() - 1, root_time(today.length));
  };
  if (!region.closing && log_spot <= level_today(region.upper) &&
      (!region.lower || log_spot >= level_today(*region.lower))) {
    return {{.is_exercised = true, .error = boundary_error}};
  }
  const auto add = [&](double sign, const Boundary& boundary, std::vector<Stretch>& stretches) {
    const double allowed = 0.03 * tolerance / static_cast<double>(periods.size());
    const Premium part = PremiumIntegral(periods, boundary, log_spot, allowed,
                                         with_derivatives ? &stretches : nullptr)
                             .from(region.closing ? today.length - *region.closing : 0);
    premium.value += sign * part.value;
    premium.error += part.error;
    premium.delta += sign * part.delta;
    premium.curvature += sign * part.curvature;
  };
  add(1, region.upper, premium.stretches[0]);
  if (region.lower) add(-1, *region.lower, premium.stretches[1]);
  premium.value = std::clamp(premium.value, 0.0, most);
  premium.error = std::min(premium.error + boundary_error, most);
  return premium;
}

double nearby_premium(const SolvedPremium& solved, const Periods& nearby, double log_spot) {
  const ExerciseRegion region = follow_region(solved.region, nearby);
  std::vector<Integrals> waits(nearby.size());
  for (std::size_t index = nearby.size() - 1; index > 0; --index) {
    waits[index - 1] = waits[index] + nearby[index].over(nearby[index].length);
  }
  const auto along = [&](const Boundary& boundary, const std::vector<Stretch>& stretches) {
    std::vector<KernelPoint> points;
    points.reserve(16 * stretches.size());
    for (const Stretch& stretch : stretches) {
      const RemainingPeriod remaining{stretch.period, nearby[stretch.period].length,
                                      waits[stretch.period]};
      KernelBuilder{nearby, boundary}.add(remaining, stretch.from, stretch.to, stretch.rule,
                                          points);
    }
    return sum_kernel(points, log_spot, std::exp(log_spot)).value;
  };
  // Where two boundaries meet their integrands are equal, so that time may be held.
  return along(region.upper, solved.stretches[0]) -
         (region.lower ? along(*region.lower, solved.stretches[1]) : 0);
}

}  // namespace variate::boundary
