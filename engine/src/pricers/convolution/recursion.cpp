#include "pricers/convolution/recursion.hpp"

#include <numbers>

#include "math/fft.hpp"
#include "math/simd.hpp"
#include "pricers/analytic/black.hpp"

// Carverhill and Clewlow's (1990) recursion for the density of an arithmetic average, in the form
// of Chiu, Dai and Lin (2013), whose equations are cited. Each fixing is one change of variable, by
// interpolation, and one convolution, by FFT. It fails where one period's density is narrower than
// the grid's spacing, or the sum's tail is wider than the window.

namespace variate::convolution {
namespace {

using simd::Pair;

/// The normal density whose exponential has a mean of 1.
class NormalProxy {
 public:
  explicit NormalProxy(double variance)
      : mean_(-0.5 * variance),
        sharpness_(-0.5 / variance),
        peak_(inverse_root_two_pi / std::sqrt(variance)) {}

  [[nodiscard]] Pair operator()(Pair x) const {
    // The floor keeps products of tails clear of subnormal numbers, which are slow.
    return peak_ * simd::exp(simd::max(sharpness_ * (x - mean_) * (x - mean_), simd::splat(-200)));
  }

 private:
  double mean_;
  double sharpness_;
  double peak_;
};

/// With the control, each density is held as its residual: what is left after its proxy.
class Recursion {
 public:
  Recursion(const Setup& setup, const Convolution& method)
      : setup_(setup),
        points_(method.points),
        controlled_(method.control == Control::normal),
        cubic_(method.interpolation == Interpolation::cubic),
        plan_(power_of_two_above(method.points)),
        later_(plan_.size()),
        whole_(plan_.size() + 2 * margin),
        spectrum_(plan_.size() / 2 + 1) {}

  GridValue run(Recorder* recorder) {
    const int count = static_cast<int>(setup_.windows.size());
    const int skipped = setup_.sum.deterministic_fixings;
    const int shown =
        recorder == nullptr ? -1 : std::clamp(recorder->options.fixing - 1 - skipped, 0, count - 1);
    GridValue computed;
    for (int index = count - 1; index >= 0; --index) {
      if (index < count - 1) add_fixing(index);
      if (index > 0 || index == shown || setup_.has_jumps) add_return(index);
      if (index == 0) computed = setup_.has_jumps ? integrate_series() : integrate_black();
      if (index > 0 || index == shown) sample_density(index);
      if (index == shown) record(index, *recorder);
    }
    return computed;
  }

 private:
  /// The zeros on each side of `whole_`, which interpolation reads past the window's ends.
  static constexpr int margin = 4;

  [[nodiscard]] double spacing(int index) const {
    const Range& range = setup_.windows[index].range;
    return (range.high - range.low) / points_;
  }

  /// Two neighbouring points of D's grid.
  [[nodiscard]] static Pair places(const Window& window, double step, int point) {
    return window.range.low + step * (Pair{0, 1} + static_cast<double>(point));
  }

  /// Whether Z's proxy is carried exactly. The last period's Z is 0, which is all proxy.
  [[nodiscard]] bool carries_proxy(int index) const {
    return controlled_ || index + 1 == std::ssize(setup_.windows);
  }

  /// `place` counts points, and may be outside the window.
  [[nodiscard]] Pair interpolate(Pair place) const {
    place = simd::min(simd::max(simd::splat(1), place + margin), simd::splat(points_ + margin + 1));
    const int first = static_cast<int>(place[0]);
    const int second = static_cast<int>(place[1]);
    const Pair t = place - Pair{static_cast<double>(first), static_cast<double>(second)};
    const auto at = [&](int offset) {
      return Pair{whole_[first + offset], whole_[second + offset]};
    };
    const Pair line = at(0) + t * (at(1) - at(0));
    if (!cubic_) return line;
    const Pair curvature_before = at(-1) - 2 * at(0) + at(1);
    const Pair curvature_after = at(0) - 2 * at(1) + at(2);
    return line +
           t * (t - 1) * ((2 - t) * curvature_before + (1 + t) * curvature_after) * (1.0 / 6);
  }

  /// The Jacobian step, eqs. 25 and 26: Z's density from that of the next period's D.
  void add_fixing(int index) {
    const Window& window = setup_.windows[index];
    const Window& source = setup_.windows[index + 1];
    const NormalProxy source_proxy(source.variance);
    const NormalProxy proxy(window.later_variance);
    const double share = setup_.sum.random_share(index + 1);
    const double rest = 1 / (1 + std::exp(setup_.sum.log_means[index + 1]));
    const double step = spacing(index);
    const double source_density = 1 / spacing(index + 1);
    for (int point = 0; point < points_; point += 2) {
      // e^Z = rest + share·e^D.
      const Pair z = places(window, step, point) - window.return_mean;
      const Pair total = simd::exp(z);
      const Pair part = simd::max(total - rest, simd::splat(1e-300));
      const Pair d = simd::log(part / share);
      Pair density = interpolate((d - source.range.low) * source_density);
      if (controlled_) density += source_proxy(d);
      density = simd::select(total > rest, density * total / part, Pair{});
      simd::store(&later_[point], controlled_ ? density - proxy(z) : density);
    }
    std::fill(later_.begin() + points_, later_.end(), 0.0);
  }

  /// The convolution, eqs. 23 and 27, by the return's exact transform: a sampled density would blow
  /// up on a coarse grid.
  void add_return(int index) {
    const Window& window = setup_.windows[index];
    const double clock = setup_.sum.periods[index].clock;
    const double step = spacing(index);
    const double fundamental = 2 * std::numbers::pi / (step * static_cast<double>(plan_.size()));
    const double proxy_place = window.return_mean - 0.5 * window.later_variance - window.range.low;
    const auto nyquist = static_cast<double>(spectrum_.size() - 1);
    plan_.forward(later_, spectrum_);
    double mass = 1;
    for (int term = 0; term < std::ssize(spectrum_); ++term) {
      const double frequency = term * fundamental;
      const double square = frequency * frequency;
      Complex transform = step * spectrum_[term];
      if (carries_proxy(index) && window.later_variance * square < 100) {
        transform += exp(Complex(-0.5 * window.later_variance * square, -frequency * proxy_place));
      }
      if (!setup_.has_jumps) {
        spectrum_[term] = clock * square < 100 ? transform * std::exp(-0.5 * clock * square) : 0;
        continue;
      }
      // A jump model's peak may be sharper than the grid, which would gain or lose mass each step.
      if (term == 0 && transform.re > 0) mass = transform.re;
      const Complex exponent =
          clock * setup_.unit.log_characteristic(-frequency) +
          Complex(filter_exponent(term / nyquist), frequency * window.return_mean);
      spectrum_[term] = transform * exp(exponent) / mass;
    }
  }

  void sample_density(int index) {
    const Window& window = setup_.windows[index];
    const NormalProxy proxy(window.variance);
    const double step = spacing(index);
    plan_.inverse(spectrum_, {&whole_[margin], plan_.size()});
    for (int point = 0; point < points_; point += 2) {
      const Pair density = simd::load(&whole_[margin + point]) * (1 / step);
      simd::store(&whole_[margin + point],
                  controlled_ ? density - proxy(places(window, step, point)) : density);
    }
    std::fill(whole_.begin() + margin + points_, whole_.end(), 0.0);
  }

  /// Eq. 31, with the first period left to Black's formula so that no sum crosses the kink.
  [[nodiscard]] GridValue integrate_black() const {
    const NestedSum& sum = setup_.sum;
    const Window& window = setup_.windows.front();
    const double deviation = std::sqrt(sum.periods.front().clock);
    const double step = spacing(0);
    const double start = sum.log_means.front() + window.range.low - window.return_mean;
    double value = 0;
    double mass = 0;
    for (int point = 0; point < points_; ++point) {
      const double forward = std::exp(start + point * step);
      value += step * later_[point] * black(sum.sign, forward, sum.strike, deviation);
      mass += step * later_[point];
    }
    if (carries_proxy(0)) {
      value += black(sum.sign, sum.mean(), sum.strike, std::sqrt(window.variance));
      mass += 1;
    }
    return {sum.scale * value, mass};
  }

  [[nodiscard]] GridValue integrate_series() const {
    const double low = setup_.windows.front().range.low;
    const Range period{low, low + spacing(0) * static_cast<double>(plan_.size())};
    return {setup_.sum.value_from_capped(capped_mean(setup_.sum, period, spectrum_)),
            spectrum_.front().re};
  }

  void record(int index, Recorder& recorder) const {
    constexpr int most_kept = 600;
    const Window& window = setup_.windows[index];
    const NormalProxy proxy(window.variance);
    recorder.numbers["fixing"] = setup_.sum.deterministic_fixings + index + 1;
    for (int point = 0; point < points_; point += (points_ - 1) / most_kept + 1) {
      const Pair x = places(window, spacing(index), point);
      const double held = whole_[margin + point];
      const double exact = controlled_ ? proxy(x)[0] : 0;
      recorder.series["x"].push_back(x[0]);
      recorder.series["density"].push_back(held + exact);
      if (!controlled_) continue;
      recorder.series["proxy"].push_back(exact);
      recorder.series["residual"].push_back(held);
    }
  }

  const Setup& setup_;
  int points_;
  bool controlled_;
  bool cubic_;
  RealFftPlan plan_;
  /// The densities of Z and of D.
  std::vector<double> later_;
  std::vector<double> whole_;
  /// D's Fourier series.
  std::vector<Complex> spectrum_;
};

}  // namespace

GridValue convolve(const Setup& setup, const Convolution& method, Recorder* recorder) {
  return Recursion(setup, method).run(recorder);
}

}  // namespace variate::convolution
