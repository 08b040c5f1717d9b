#include "pricers/fourier/adaptive/geometric_average.hpp"

#include <algorithm>

#include "pricers/analytic/rounding.hpp"
#include "pricers/analytic/transform/contour.hpp"
#include "pricers/analytic/transform/line_integral.hpp"
#include "problem/work.hpp"

// A geometric Asian under a Lévy model, by Fourier inversion of the average's own characteristic
// function. Normal jumps rule out a bent contour, so with no diffusion it converges slowly.

namespace variate::fourier {
namespace {

/// X = ln(average/its mean).
class LogAverage {
 public:
  LogAverage(const Problem& problem, const Underlying& underlying) : yearly_(problem.dynamics, 1) {
    const int fixings = static_cast<int>(problem.product.observations.size());
    const KnownFixings known = known_fixings(problem.product, underlying.spot());
    double previous = 0;
    double log_growth = 0;
    int remaining = fixings;
    for (const double date : problem.product.observations) {
      const Period period{date - previous, static_cast<double>(remaining--) / known.terms};
      periods_.push_back(period);
      log_growth += std::log(underlying.forward(date) / underlying.spot());
      convexity_ += period.length * yearly_.exponent(period.share).re;
      previous = date;
    }
    const double log_today = known.sum + fixings * std::log(underlying.spot());
    log_mean_ = (log_today + log_growth) / known.terms + convexity_;
  }

  [[nodiscard]] double log_mean() const { return log_mean_; }
  [[nodiscard]] int periods() const { return static_cast<int>(periods_.size()); }
  [[nodiscard]] bool has_normal_jumps() const { return yearly_.normal_jumps().count > 0; }

  /// Keeps a reference to this.
  [[nodiscard]] transform::Distribution distribution(double maturity) const {
    const MomentLimits limits = yearly_.moment_limits();
    const double largest = periods_.front().share;
    return {[this](Complex p) { return sum(&LogReturn::exponent, p) - convexity_ * p; },
            [this](Complex p) { return sum(&LogReturn::envelope, p) - convexity_ * p.re; },
            {limits.lower / largest, limits.upper / largest},
            std::sqrt(periods()) * maturity * std::abs(yearly_.drift_correction()) +
                std::abs(log_mean_)};
  }

 private:
  struct Period {
    double length;
    /// The share of the average's terms that the period's return moves.
    double share;
  };

  template <class Number>
  Number sum(Number (LogReturn::*yearly)(Complex) const, Complex p) const {
    Number total = 0;
    for (const Period& period : periods_) {
      total += period.length * (yearly_.*yearly)(period.share * p);
    }
    return total;
  }

  LogReturn yearly_;
  std::vector<Period> periods_;
  double convexity_ = 0;
  double log_mean_ = 0;
};

}  // namespace

std::vector<Estimate> geometric_average_values(const Problem& problem,
                                               std::span<const double> strikes, double tolerance,
                                               bool& refined) {
  constexpr double work_per_exponent = 119.2;
  const double maturity = problem.maturity();
  const Underlying underlying(problem.market, maturity);
  const LogAverage average(problem, underlying);
  const transform::Distribution distribution = average.distribution(maturity);
  const std::vector<transform::Claim> claims =
      transform::claims_on(problem.product.payoff, strikes, underlying.discount(0, maturity),
                           std::exp(average.log_mean()));

  const bool has_contours = !average.has_normal_jumps();
  const auto work_at = [&](int nodes) { return work_per_exponent * nodes * average.periods(); };
  const int nodes =
      has_contours ? 1000 : WorkBudget::for_automatic().largest_size(1, 1 << 19, work_at);
  std::vector<Estimate> values =
      transform::integrate_on_line(distribution, claims, tolerance, nodes, has_contours);
  for (std::size_t index = 0; index < claims.size(); ++index) {
    const transform::Claim& claim = claims[index];
    if (has_contours && !(values[index].error <= tolerance)) {
      if (claims.size() > 1) return {};
      refined = true;
      values[index] = transform::better_of(transform::Contour(distribution, claim).value(tolerance),
                                           values[index]);
    }
    values[index].error += rounded(claim.most(), average.log_mean()).error;
    values[index] = claim.confine(values[index]);
  }
  return values;
}

}  // namespace variate::fourier
