#pragma once

#include <cstdint>

namespace variate {

/// SplitMix64 (Steele, Lea and Flood, 2014). Its state is one counter, so a new stream costs
/// nothing to start: any piece of work can have its own, whatever was run before it.
class Generator {
 public:
  explicit Generator(std::uint64_t seed) : counter_(seed) {}

  std::uint64_t bits() { return mix(counter_ += increment); }
  /// Never 0 or 1.
  double uniform() {
    return (static_cast<double>(static_cast<std::int64_t>(bits() >> 12)) + 0.5) * 0x1p-52;
  }

  /// The stream with this number. It does not advance the parent.
  [[nodiscard]] Generator branch(std::uint64_t number) const {
    return Generator(mix(mix(counter_ + increment) + number * increment));
  }
  /// A stream that costs the parent one draw, however many are taken from it. Giving one to a
  /// rejection sampler keeps the parent in step when the sampler's parameters change.
  Generator split() { return Generator(bits()); }

 private:
  static constexpr std::uint64_t increment = 0x9E3779B97F4A7C15;

  static constexpr std::uint64_t mix(std::uint64_t word) {
    word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
    word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
    return word ^ (word >> 31);
  }

  std::uint64_t counter_;
};

}  // namespace variate
