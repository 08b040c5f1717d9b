#include "study/calibration/smile/model_smile.hpp"

#include <algorithm>

#include "math/extremum.hpp"
#include "study/calibration/smile/strike_integrals.hpp"
#include "study/calibration/smile/time_value.hpp"

namespace variate::calibration {
namespace {

const FilonRule& rule_for(double precision) {
  static const FilonRule coarse(8);
  static const FilonRule fine(FilonRule::highest_order);
  return precision > 1e-5 ? coarse : fine;
}

class SmileBuilder {
 public:
  SmileBuilder(std::span<const Dynamics> dynamics, double maturity,
               std::span<const double> log_strikes, double precision)
      : root_time_(std::sqrt(maturity)),
        log_strikes_(log_strikes),
        precision_(precision),
        bumps_(dynamics.size() - 1) {
    log_returns_.reserve(dynamics.size());
    for (const Dynamics& one : dynamics) log_returns_.emplace_back(one, maturity);
    limits_ = log_returns_[0].moment_limits();
    deviation_ = std::sqrt(std::max(-8 * log_returns_[0].exponent(0.5).re, 1e-20));
    smile_.volatilities.resize(log_strikes.size());
    smile_.changes.resize(log_strikes.size() * bumps_);
  }

  ModelSmile run() && {
    std::vector<std::size_t> puts;
    std::vector<std::size_t> calls;
    for (const std::size_t index : price_centre()) {
      (log_strikes_[index] < 0 ? puts : calls).push_back(index);
    }
    std::reverse(puts.begin(), puts.end());
    price_wing(std::move(puts));
    price_wing(std::move(calls));
    return std::move(smile_);
  }

 private:
  std::vector<double> integrate(std::span<const double> log_strikes, const IntegrationLine& line) {
    StrikeIntegrals integrals =
        integrate_strikes(log_returns_, log_strikes, line, rule_for(precision_));
    smile_.work += integrals.work;
    smile_.resolved &= integrals.resolved;
    return std::move(integrals.values);
  }

  /// A small price is steep in the volatility, so it needs fewer digits than that does.
  [[nodiscard]] double least_readable(double tolerance) const {
    return tolerance / (30 * precision_);
  }

  /// The time value is e^log_scale·value, and `changes` are in the same scale.
  void record(std::size_t index, double log_scale, double value, const double* changes) {
    constexpr double work_of_inversion = 300;
    const double log_strike = log_strikes_[index];
    const double deviation = deviation_of_log_time_value(log_strike, log_scale + std::log(value));
    smile_.volatilities[index] = deviation / root_time_;
    smile_.work += work_of_inversion;
    if (bumps_ == 0) return;
    const double slope = std::exp(log_scale - log_vega(log_strike, deviation)) / root_time_;
    for (std::size_t bump = 0; bump < bumps_; ++bump) {
      smile_.changes[index * bumps_ + bump] = slope * changes[bump];
    }
  }

  /// Returns the strikes whose prices are too small to read.
  std::vector<std::size_t> price_centre() {
    const double size = std::min(deviation_, 1.0);
    const double farthest = std::max(-log_strikes_.front(), log_strikes_.back());
    const double smallest = std::max(time_value(farthest, deviation_), 1e-4 * size);
    const double tolerance = std::max(precision_ * smallest, 1e-15 * size);
    const double room = std::min(0.5 - limits_.lower, limits_.upper - 0.5);
    const std::vector<double> integrals = integrate(
        log_strikes_, {0.5, deviation_ * deviation_, std::min(2 / deviation_, room), tolerance});
    const double log_scale = -0.125 * deviation_ * deviation_;
    const double unit = std::exp(-log_scale);
    std::vector<std::size_t> unread;
    for (std::size_t index = 0; index < log_strikes_.size(); ++index) {
      const double* own = &integrals[index * (bumps_ + 1)];
      const double value = own[0] + unit * time_value(log_strikes_[index], deviation_);
      if (value > least_readable(tolerance)) {
        record(index, log_scale, value, own + 1);
      } else {
        unread.push_back(index);
      }
    }
    return unread;
  }

  /// The abscissa beyond the poles at which this strike's integrand is least.
  [[nodiscard]] double saddle_point(double log_strike) const {
    const bool is_call = log_strike >= 0;
    const double room = std::min(0.98 * (is_call ? limits_.upper - 1 : -limits_.lower), 1e12);
    const auto outward = [is_call](double distance) { return is_call ? 1 + distance : -distance; };
    const auto depth = [&](double distance) {
      const double p = outward(distance);
      return p * log_strike + std::log(p * (p - 1)) - log_returns_[0].exponent(p).re;
    };
    Sample best{std::min(0.5, room), depth(std::min(0.5, room))};
    while (best.x < room) {
      const double farther = std::min(4 * best.x, room);
      const Sample next{farther, depth(farther)};
      if (!(next.value > best.value)) break;
      best = next;
    }
    return outward(find_peak(depth, 0.25 * best.x, std::min(4 * best.x, room), 16).x);
  }

  /// The strikes are in order, outward. Each line settles the innermost, and any others it can.
  void price_wing(std::vector<std::size_t> indices) {
    std::vector<double> log_strikes;
    while (!indices.empty()) {
      log_strikes.clear();
      for (const std::size_t index : indices) log_strikes.push_back(log_strikes_[index]);
      const double alpha = saddle_point(log_strikes.front());
      const double width = std::min({std::abs(alpha), std::abs(alpha - 1), alpha - limits_.lower,
                                     limits_.upper - alpha, 2 / deviation_});
      const double size = width / (alpha * (alpha - 1));
      const double tightest = 1e-15 * size;
      IntegrationLine line{alpha, 0, width, std::max(1e-2 * precision_ * size, tightest)};
      std::vector<double> integrals = integrate(log_strikes, line);
      while (!(integrals[0] > least_readable(line.tolerance)) && line.tolerance > tightest) {
        line.tolerance = std::max(1e-3 * line.tolerance, tightest);
        integrals = integrate(log_strikes, line);
      }
      smile_.resolved &= std::isfinite(integrals[0]);

      const double peak = log_returns_[0].exponent(alpha).re;
      std::vector<std::size_t> unread;
      for (std::size_t place = 0; place < indices.size(); ++place) {
        const double* own = &integrals[place * (bumps_ + 1)];
        const bool is_last_resort = log_strikes[place] == log_strikes.front();
        if (own[0] > least_readable(line.tolerance) || is_last_resort) {
          const double log_scale = peak - (alpha - 0.5) * log_strikes[place];
          record(indices[place], log_scale, std::fmax(own[0], tightest), own + 1);
        } else {
          unread.push_back(indices[place]);
        }
      }
      indices = std::move(unread);
    }
  }

  double root_time_;
  std::span<const double> log_strikes_;
  double precision_;
  std::size_t bumps_;
  std::vector<LogReturn> log_returns_;
  MomentLimits limits_;
  /// That of the Black-Scholes model whose exponent is the same at p = ½.
  double deviation_ = 0;
  ModelSmile smile_;
};

ModelSmile flat_smile(std::span<const Dynamics> dynamics, double maturity, std::size_t strikes) {
  const double volatility = vega_parameter(dynamics[0], maturity).value_or(0);
  ModelSmile smile{std::vector<double>(strikes, volatility), {}};
  for (std::size_t strike = 0; strike < strikes; ++strike) {
    for (const Dynamics& bumped : dynamics.subspan(1)) {
      smile.changes.push_back(vega_parameter(bumped, maturity).value_or(0) - volatility);
    }
  }
  return smile;
}

}  // namespace

ModelSmile model_smile(std::span<const Dynamics> dynamics, double maturity,
                       std::span<const double> log_strikes, double precision) {
  if (dynamics[0].is_black_scholes() || is_deterministic(dynamics[0], maturity)) {
    return flat_smile(dynamics, maturity, log_strikes.size());
  }
  return SmileBuilder(dynamics, maturity, log_strikes, precision).run();
}

}  // namespace variate::calibration
