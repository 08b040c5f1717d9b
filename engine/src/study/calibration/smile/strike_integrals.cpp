#include "study/calibration/smile/strike_integrals.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

namespace variate::calibration {
namespace {

constexpr double work_of_exponent = 120;
/// Of one strike on one panel.
constexpr double work_of_strike = 150;
/// After so many, panels are accepted as they are.
constexpr int most_tested_panels = 300;

class PanelIntegrator {
 public:
  PanelIntegrator(std::span<const LogReturn> log_returns, std::span<const double> log_strikes,
                  const IntegrationLine& line, const FilonRule& rule)
      : log_returns_(log_returns),
        log_strikes_(log_strikes),
        line_(line),
        rule_(rule),
        peak_(log_returns[0].exponent(line.abscissa).re),
        expansions_(log_returns.size()) {
    result_.values.resize(log_strikes.size() * log_returns.size());
  }

  StrikeIntegrals run() && {
    double start = 0;
    double width = line_.first_width;
    for (int panel = 0; panel < most_tested_panels + 40; ++panel) {
      const double excess = sample(start, width);
      if (panel >= most_tested_panels) {
        result_.resolved = false;
      } else if (excess > 1) {
        width *= 0.45;
        continue;
      }
      add_panel();
      start += width;
      if (is_rest_negligible()) break;
      const double growth = std::clamp(1.5 * std::pow(excess, -1.0 / rule_.order()), 1.0, 3.0);
      width = result_.resolved ? std::min(growth * width, 2 * start) : 2 * width;
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] Complex point(int index) const {
    return {line_.abscissa, centre_ + half_width_ * rule_.node(index)};
  }

  [[nodiscard]] double control_at(double u) const {
    return line_.control_variance == 0 ? 0 : std::exp(-0.5 * line_.control_variance * u * u);
  }

  /// Expands the integrand on a panel, and returns its error over what is allowed.
  double sample(double start, double width) {
    half_width_ = 0.5 * width;
    centre_ = start + half_width_;
    const int last = rule_.order() - 1;
    for (int index = 0; index <= last; ++index) {
      exponents_[index] = log_returns_[0].exponent(point(index));
    }
    // Far out, the transform turns at a steady rate, which is better left to the exact integrals.
    has_control_ = control_at(start) > 0.01 * line_.tolerance * start;
    const double turn = exponents_[last].im - exponents_[0].im;
    phase_rate_ = has_control_ ? 0 : turn / (point(last).im - point(0).im);

    FilonRule::Values integrand;
    double size = 0;
    for (int index = 0; index <= last; ++index) {
      const Complex p = point(index);
      const Complex kernel = (half_width_ / std::numbers::pi) / (p * (p - 1));
      const Complex steady{peak_, phase_rate_ * (p.im - centre_)};
      terms_[index] = exp(exponents_[index] - steady) * kernel;
      integrand[index] = has_control_ ? terms_[index] - control_at(p.im) * kernel : terms_[index];
      size = std::max(size, norm(terms_[index]) * (1 + norm(exponents_[index])));
    }
    expansions_[0] = rule_.expand(integrand);
    result_.work += work_of_exponent * rule_.order();
    // No Bessel function of a degree that is left out is much over 1/order.
    const double error = rule_.tail(expansions_[0]) / rule_.order();
    const double rounding = 32 * std::numeric_limits<double>::epsilon() * std::sqrt(size);
    return error / (line_.tolerance + rounding);
  }

  void add_panel() {
    // The bumps share the nodes, so that the rule's error cancels from their differences.
    for (std::size_t bump = 1; bump < log_returns_.size(); ++bump) {
      FilonRule::Values change;
      for (int index = 0; index < rule_.order(); ++index) {
        change[index] =
            terms_[index] * (log_returns_[bump].exponent(point(index)) - exponents_[index]);
      }
      expansions_[bump] = rule_.expand(change);
      result_.work += work_of_exponent * rule_.order();
    }
    auto sum = result_.values.begin();
    for (const double log_strike : log_strikes_) {
      const FilonRule::Bessels bessels = rule_.bessels((log_strike - phase_rate_) * half_width_);
      const Complex phase = unit_phase(-log_strike * centre_);
      for (const FilonRule::Values& expansion : expansions_) {
        *sum++ += (phase * rule_.integral(expansion, bessels)).re;
      }
    }
    result_.work += work_of_strike * static_cast<double>(log_strikes_.size());
  }

  [[nodiscard]] bool is_rest_negligible() const {
    const int last = rule_.order() - 1;
    const Complex p = point(last);
    double slowest = HUGE_VAL;
    for (const double log_strike : log_strikes_) {
      slowest = std::min(slowest, std::abs(log_strike - phase_rate_));
    }
    // The kernel alone decays within a length u, and an oscillation cancels within a period.
    const double reach = has_control_ ? p.im : std::min(p.im, 2 / slowest);
    const double allowed = line_.tolerance * std::numbers::pi * abs(p * (p - 1));
    if ((std::exp(exponents_[last].re - peak_) + control_at(p.im)) * reach > allowed) return false;
    const double envelope = log_returns_[0].envelope(p);
    return !(envelope > exponents_[last].re + 1e-6 && std::exp(envelope - peak_) * p.im > allowed);
  }

  std::span<const LogReturn> log_returns_;
  std::span<const double> log_strikes_;
  IntegrationLine line_;
  const FilonRule& rule_;
  double peak_;
  StrikeIntegrals result_;

  // The panel last sampled.
  double centre_ = 0;
  double half_width_ = 0;
  double phase_rate_ = 0;
  bool has_control_ = false;
  FilonRule::Values exponents_;
  /// The integrand without its control.
  FilonRule::Values terms_;
  std::vector<FilonRule::Values> expansions_;
};

}  // namespace

StrikeIntegrals integrate_strikes(std::span<const LogReturn> log_returns,
                                  std::span<const double> log_strikes, const IntegrationLine& line,
                                  const FilonRule& rule) {
  return PanelIntegrator(log_returns, log_strikes, line, rule).run();
}

}  // namespace variate::calibration
