#pragma once

#include <span>
#include <vector>

#include "math/fft.hpp"

namespace variate::fourier {

/// An interval of y, the log price. It is empty unless `from` is below `to`.
struct Interval {
  double from;
  double to;
};

/// constant + exponential·e^y.
struct AffinePayment {
  double constant = 0;
  double exponential = 0;

  [[nodiscard]] double operator()(double y) const { return constant + exponential * std::exp(y); }
};

/// A value on a range of y as a cosine series, stepped back between dates by the method of Fang
/// and Oosterlee (2009). It starts at 0.
class CosineSeries {
 public:
  /// `terms` must be a power of two.
  CosineSeries(Interval range, int terms);

  [[nodiscard]] double frequency(int term) const { return term * scale_; }

  /// Adds the payment on an interval.
  void add(AffinePayment payment, Interval interval);

  /// Works out the continuation value one step earlier, given the step's discounted characteristic
  /// function at each frequency. The series itself stays as it is until `keep_continuation`.
  void step_back(std::span<const Complex> characteristic);
  [[nodiscard]] double continuation(double y) const;
  /// The same at the nearest node, which costs nothing.
  [[nodiscard]] double sampled_continuation(double y) const;
  /// Where below `top` the payment beats the continuation value, in order.
  [[nodiscard]] std::vector<Interval> exercise_region(AffinePayment payment, double top) const;
  /// Makes the series the continuation value, with 0 on some intervals that do not overlap.
  void keep_continuation(std::span<const Interval> stopped);

 private:
  [[nodiscard]] Interval clipped(Interval interval) const;
  [[nodiscard]] double angle(double y) const { return scale_ * (y - range_.from); }
  void sample_indicator(std::span<const Interval> stopped);

  Interval range_;
  double scale_;
  std::vector<double> coefficients_;
  /// The continuation value is the real part of Σ weights[j]·e^(ij·angle), with the first halved.
  std::vector<Complex> weights_;

  // A product with an indicator is exact on a grid of four points a term.
  RealFftPlan plan_;
  std::vector<Complex> spectrum_;
  std::vector<double> samples_;
  std::vector<double> indicator_;
  std::vector<Interval> last_stopped_;
};

}  // namespace variate::fourier
