#include "pricers/analytic/transform/line_sum.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

#include "math/fourier_series.hpp"

namespace variate::transform {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

double weight_of(const Claim& claim) { return std::abs(claim.kink) + std::abs(claim.jump); }

}  // namespace

void add_line_sums(std::span<const Complex> values, Complex start, double spacing,
                   std::span<const Claim> claims, std::span<double> totals) {
  std::vector<double> angles(claims.size());
  for (std::size_t index = 0; index < claims.size(); ++index) {
    if (!claims[index].is_decided()) angles[index] = spacing * claims[index].log_strike;
  }
  // Every kernel is a mix of 1/(p(p − 1)) and 1/p, so two series serve all the claims.
  std::vector<Complex> terms(values.size());
  for (const auto weight : {&Claim::kink, &Claim::jump}) {
    const auto is_used = [&](const Claim& claim) { return claim.*weight != 0; };
    if (std::none_of(claims.begin(), claims.end(), is_used)) continue;
    for (std::size_t node = 0; node < values.size(); ++node) {
      const Complex p{start.re, start.im + node * spacing};
      terms[node] = values[node] / (weight == &Claim::kink ? p * (p - 1) : p);
    }
    const std::vector<Complex> sums = sum_fourier_series(terms, angles);
    for (std::size_t index = 0; index < claims.size(); ++index) {
      const Claim& claim = claims[index];
      if (claim.is_decided()) continue;
      totals[index] += claim.sign * claim.*weight * spacing / std::numbers::pi *
                       (exp(-claim.log_strike * start) * sums[index]).re;
    }
  }
}

CutOff::CutOff(const std::function<double(Complex)>& log_modulus, Complex top, bool has_jumps)
    : abscissa_(top.re) {
  const double modulus = std::exp(log_modulus(top)) / std::numbers::pi;
  of_kink_ = modulus / top.im;
  if (!has_jumps) return;
  // A jump's kernel falls only as 1/p. It is followed for 40 more factors of e, by when the phase
  // turns within the rounding of the strike.
  const double further = std::exp(log_modulus({top.re, 4 * top.im})) / std::numbers::pi;
  of_jump_ = 2 * std::numbers::ln2 * modulus + 40 * further;
}

double CutOff::error(const Claim& claim) const {
  return std::exp(-abscissa_ * claim.log_strike) *
         (std::abs(claim.kink) * of_kink_ + std::abs(claim.jump) * of_jump_);
}

Aliasing::Aliasing(const Distribution& distribution, const Exponent& control) {
  constexpr int most_moments = 24;
  constexpr double largest_useful_logarithm = 100;
  for (const int pole : {0, 1}) {
    if (control) uncancelled_[pole] = std::abs(std::expm1(control(pole).re));
    const double room = pole == 0 ? -distribution.limits.lower : distribution.limits.upper - 1;
    double distance = 0;
    moments_[pole].reserve(most_moments);
    for (int rung = 0; rung < most_moments; ++rung) {
      const double power = pole == 0 ? -distance : 1 + distance;
      const double own = distribution.exponent(power).re;
      const double logarithm = control ? std::max(own, control(power).re) : own;
      if (!std::isfinite(logarithm)) break;
      moments_[pole].push_back({power, logarithm});
      if (logarithm > largest_useful_logarithm || distance > 0.95 * room || room < 1e-6) break;
      distance = std::min(std::max(1.7 * distance, 1.0), 0.5 * (distance + room));
    }
  }
}

double Aliasing::error(const Claim& claim, double abscissa, double period) const {
  double total = 0;
  for (const int pole : {0, 1}) {
    const double residue = uncancelled_[pole] * std::abs(pole == 0 ? claim.cash : claim.asset);
    if (residue > 0) total += residue / std::expm1(std::abs(pole - abscissa) * period);
    double least = unbounded;
    double decay = 1;
    for (const Moment& moment : moments_[pole]) {
      const double fall = (pole == 0 ? abscissa - moment.power : moment.power - abscissa) * period;
      const double logarithm = moment.logarithm - moment.power * claim.log_strike - fall;
      if (fall > 0 && logarithm < least) {
        least = logarithm;
        decay = fall;
      }
    }
    // The images fall geometrically, and 1/(1 − e^(−x)) is under 1 + 1/x.
    total += weight_of(claim) * std::exp(least) * (1 + 1 / decay);
  }
  return total;
}

double Aliasing::period_for(const Claim& claim, double abscissa, double tolerance) const {
  const double wanted = std::log(4 * weight_of(claim) / tolerance);
  double period = 0;
  for (const int pole : {0, 1}) {
    double least = unbounded;
    for (const Moment& moment : moments_[pole]) {
      const double rate = pole == 0 ? abscissa - moment.power : moment.power - abscissa;
      const double fall = wanted + moment.logarithm - moment.power * claim.log_strike;
      if (rate > 0) least = std::min(least, std::max(fall, 1.0) / rate);
    }
    period = std::max(period, least);
  }
  return period;
}

}  // namespace variate::transform
