#include "pricers/analytic/corridor.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "pricers/analytic/passage.hpp"
#include "pricers/analytic/rounding.hpp"

// Two series give the same chances. Images (Kunitomo and Ikeda 1992) converge fast while the
// deviation is under the corridor's width, and the sine series (Pelsser 2000) once it is over. In
// each, all the terms left out come to less than the last one kept, which joins the error.

namespace variate {
namespace {

/// Images alternate in sign and shrink. The last is under 1e-26 of the first.
constexpr int image_count = 13;
/// Each mode's envelope is under a millionth of the one before, and the last under 1e-31 of the
/// first.
constexpr int mode_count = 4;

bool suits_images(const Corridor& corridor) { return corridor.deviation <= corridor.width(); }

Estimate alternating_sum(const auto& term_at) {
  Estimate sum;
  for (int image = 0;; ++image) {
    const Estimate term = term_at(image);
    sum = image % 2 == 0 ? sum + term : sum - term;
    if (image == image_count - 1 || (image > 0 && term.value <= 1e-20 * sum.value)) {
      return sum + Estimate{0, std::abs(term.value) + term.error};
    }
  }
}

/// The images above the corridor. With those below, they give the chance of touching a level and
/// ending between two points inside.
Estimate upper_images(const Corridor& corridor, double low, double high) {
  return alternating_sum([&](int image) {
    const int widths = (image + 1) / 2;
    const double level = widths * corridor.width() + (image % 2 == 0 ? corridor.upper : 0);
    const Passage passage{corridor.drift, corridor.deviation, level};
    return passage.returns_below(high) - passage.returns_below(low);
  });
}

Estimate returns_between(const Corridor& corridor, double low, double high) {
  return upper_images(corridor, low, high) + upper_images(corridor.mirrored(), -high, -low);
}

Estimate upper_touch_by_images(const Corridor& corridor, double rate) {
  const double variance = corridor.deviation * corridor.deviation;
  const double speed = std::abs(corridor.drift);
  return alternating_sum([&](int image) {
    const int pairs = image / 2;
    const double further = 2 * (pairs * corridor.width() - (image % 2 == 0 ? 0 : corridor.lower));
    const double exponent =
        ((corridor.drift - speed) * corridor.upper - speed * further) / variance;
    const Passage passage{speed, corridor.deviation, corridor.upper + further};
    const Estimate term = std::exp(exponent) * passage.touch_value(rate);
    return term + Estimate{0, rounded(term.value, exponent).error};
  });
}

/// One term of the sine series: sin(frequency·(x − lower)), which fades at the rate `decay`.
struct Mode {
  Mode(const Corridor& corridor, int number)
      : frequency(number * std::numbers::pi / corridor.width()),
        tilt(corridor.drift / (corridor.deviation * corridor.deviation)),
        decay(0.5 * (tilt * tilt + frequency * frequency) * corridor.deviation *
              corridor.deviation),
        is_last(number == mode_count) {}

  /// The term, from its envelope and a factor of size at most 1.
  [[nodiscard]] Estimate term(double envelope, double factor, double exponent) const {
    return {envelope * factor, rounded(envelope, exponent).error + (is_last ? envelope : 0)};
  }

  double frequency;
  double tilt;
  double decay;
  bool is_last;
};

Estimate survival_by_modes(const Corridor& corridor, double low, double high) {
  Estimate sum;
  for (int number = 1; number <= mode_count; ++number) {
    const Mode mode(corridor, number);
    const double length = std::hypot(mode.tilt, mode.frequency);
    const auto integral_to = [&](double x) {
      const double phase = mode.frequency * (x - corridor.lower);
      const double wave = (mode.tilt * std::sin(phase) - mode.frequency * std::cos(phase)) / length;
      return mode.term(2 * std::exp(mode.tilt * x - mode.decay) / (corridor.width() * length),
                       wave * std::sin(-mode.frequency * corridor.lower), 2 * mode.decay);
    };
    sum = sum + integral_to(high) - integral_to(low);
  }
  return sum;
}

/// The touches after `start`. Counting only those leaves no pole at a negative rate, as the usual
/// perpetual value less a series has.
Estimate late_upper_touch_by_modes(const Corridor& corridor, double rate, double start) {
  const double flux = corridor.deviation * corridor.deviation / corridor.width();
  Estimate sum;
  for (int number = 1; number <= mode_count; ++number) {
    const Mode mode(corridor, number);
    const double fading = mode.decay + rate;
    const double duration = fading == 0 ? 1 - start : -std::expm1(-fading * (1 - start)) / fading;
    const double exponent = mode.tilt * corridor.upper - fading * start;
    sum = sum + mode.term(flux * mode.frequency * std::exp(exponent) * duration,
                          std::sin(mode.frequency * corridor.upper),
                          2 * (mode.decay * start + std::abs(rate)));
  }
  return sum;
}

}  // namespace

Estimate Corridor::survives_between(double low, double high) const {
  low = std::max(low, lower);
  high = std::min(high, upper);
  if (low >= high) return {};
  if (!suits_images(*this)) return survival_by_modes(*this, low, high);
  return Passage{drift, deviation, upper}.ends_between(low, high) -
         returns_between(*this, low, high);
}

Estimate Corridor::touches_and_ends_between(double low, double high) const {
  const Passage free{drift, deviation, upper};
  if (!suits_images(*this)) return free.ends_between(low, high) - survives_between(low, high);
  const double from = std::max(low, lower);
  const double to = std::min(high, upper);
  return free.ends_between(low, std::min(high, lower)) +
         free.ends_between(std::max(low, upper), high) +
         (from < to ? returns_between(*this, from, to) : Estimate{});
}

Estimate Corridor::upper_touch_value(double rate) const {
  if (suits_images(*this)) return upper_touch_by_images(*this, rate);
  // Images serve until the deviation has grown to the width.
  const double time = width() * width() / (deviation * deviation);
  return upper_touch_by_images({drift * time, width(), lower, upper}, rate * time) +
         late_upper_touch_by_modes(*this, rate, time);
}

}  // namespace variate
