#include "pricers/fourier/adaptive/cosine_series.hpp"

#include <algorithm>
#include <array>
#include <numbers>

#include "math/roots.hpp"

// The algebra of the COS method: cosine coefficients of a payment, and of a continuation value
// times an indicator, the latter by FFT.

namespace variate::fourier {

CosineSeries::CosineSeries(Interval range, int terms)
    : range_(range),
      scale_(std::numbers::pi / (range.to - range.from)),
      coefficients_(terms),
      weights_(terms),
      plan_(4 * terms),
      spectrum_(2 * terms + 1),
      samples_(4 * terms) {}

Interval CosineSeries::clipped(Interval interval) const {
  const double from = std::clamp(interval.from, range_.from, range_.to);
  return {from, std::clamp(interval.to, from, range_.to)};
}

void CosineSeries::add(AffinePayment payment, Interval interval) {
  const auto [from, to] = clipped(interval);
  if (from == to || (payment.constant == 0 && payment.exponential == 0)) return;
  const double factor = 2 / (range_.to - range_.from);
  const double low = payment.exponential == 0 ? 0 : payment.exponential * std::exp(from);
  const double high = payment.exponential == 0 ? 0 : payment.exponential * std::exp(to);
  coefficients_[0] += factor * (payment.constant * (to - from) + high - low);
  const Complex low_turn = unit_phase(angle(from));
  const Complex high_turn = unit_phase(angle(to));
  Complex at_low = 1;
  Complex at_high = 1;
  for (int term = 1; term < std::ssize(coefficients_); ++term) {
    at_low *= low_turn;
    at_high *= high_turn;
    const double u = frequency(term);
    const Complex change = high * at_high - low * at_low;
    coefficients_[term] += factor * (payment.constant * (at_high.im - at_low.im) / u +
                                     (change.re + u * change.im) / (1 + u * u));
  }
}

void CosineSeries::step_back(std::span<const Complex> characteristic) {
  std::fill(spectrum_.begin(), spectrum_.end(), Complex{});
  for (std::size_t term = 0; term < weights_.size(); ++term) {
    weights_[term] = coefficients_[term] * characteristic[term];
    spectrum_[term] = 0.5 * plan_.size() * weights_[term];
  }
  plan_.inverse(spectrum_, samples_);
}

double CosineSeries::continuation(double y) const {
  const Complex turn = unit_phase(angle(y));
  Complex sum;
  for (std::size_t term = weights_.size(); term-- > 0;) sum = sum * turn + weights_[term];
  return sum.re - 0.5 * weights_[0].re;
}

double CosineSeries::sampled_continuation(double y) const {
  const double share = std::clamp((y - range_.from) / (range_.to - range_.from), 0.0, 1.0);
  return samples_[std::lround(share * static_cast<double>(samples_.size()) / 2)];
}

// Convexity allows one true interval, and the range's edge can make a second. Any others are
// Gibbs's oscillations.
std::vector<Interval> CosineSeries::exercise_region(AffinePayment payment, double top) const {
  struct Run {
    int first;
    int last;
    double gain;
  };
  const double step = 2 * (range_.to - range_.from) / plan_.size();
  const auto place = [&](int node) { return range_.from + node * step; };
  const double end = std::min(top, range_.to);
  std::array<Run, 2> best{};
  Run run{};
  const double growth = std::exp(step);
  double exponential = payment.exponential * std::exp(range_.from);
  for (int node = 0; place(node) < end; ++node, exponential *= growth) {
    const double gain = payment.constant + exponential - samples_[node];
    if (gain > 0) run = {run.gain > 0 ? run.first : node, node, run.gain + gain};
    if (gain > 0 && place(node + 1) < end) continue;
    Run& worst = best[0].gain < best[1].gain ? best[0] : best[1];
    if (run.gain > worst.gain) worst = run;
    run = {};
  }
  if (best[1].first < best[0].first) std::swap(best[0], best[1]);

  const auto gain_at = [&](double y) { return payment(y) - continuation(y); };
  const auto edge = [&](double inside, double outside) {
    const Sample outer{outside, gain_at(outside)};
    if (outer.value >= 0) return outside;
    // An error in the boundary costs only its square.
    return find_root(gain_at, {inside, std::max(gain_at(inside), 0.0)}, outer, 1e-5 * step);
  };
  std::vector<Interval> intervals;
  for (const Run& kept : best) {
    if (kept.gain == 0) continue;
    intervals.push_back(
        {kept.first == 0 ? range_.from : edge(place(kept.first), place(kept.first - 1)),
         edge(place(kept.last), std::min(place(kept.last + 1), end))});
  }
  return intervals;
}

/// The range is half of the series' period, and the other half counts as stopped.
void CosineSeries::sample_indicator(std::span<const Interval> stopped) {
  const double factor = plan_.size() / (2 * std::numbers::pi);
  std::fill(spectrum_.begin(), spectrum_.end(), Complex{});
  spectrum_[0] = factor * std::numbers::pi;
  for (std::size_t term = 1; term < spectrum_.size(); term += 2) {
    spectrum_[term].im = -2 * factor / term;
  }
  for (const Interval& interval : stopped) {
    const auto [from, to] = clipped(interval);
    spectrum_[0] -= factor * (angle(to) - angle(from));
    const Complex low_turn = unit_phase(-angle(from));
    const Complex high_turn = unit_phase(-angle(to));
    Complex at_low = 1;
    Complex at_high = 1;
    for (std::size_t term = 1; term + 1 < spectrum_.size(); ++term) {
      at_low *= low_turn;
      at_high *= high_turn;
      spectrum_[term] -= factor / term * times_i(at_high - at_low);
    }
  }
  plan_.inverse(spectrum_, indicator_);
}

void CosineSeries::keep_continuation(std::span<const Interval> stopped) {
  const auto same = [](Interval a, Interval b) { return a.from == b.from && a.to == b.to; };
  if (indicator_.empty() || !std::equal(stopped.begin(), stopped.end(), last_stopped_.begin(),
                                        last_stopped_.end(), same)) {
    indicator_.resize(plan_.size());
    sample_indicator(stopped);
    last_stopped_.assign(stopped.begin(), stopped.end());
  }
  for (std::size_t node = 0; node < samples_.size(); ++node) samples_[node] *= indicator_[node];
  plan_.forward(samples_, spectrum_);
  for (std::size_t term = 0; term < coefficients_.size(); ++term) {
    coefficients_[term] = 4.0 / plan_.size() * spectrum_[term].re;
  }
}

}  // namespace variate::fourier
