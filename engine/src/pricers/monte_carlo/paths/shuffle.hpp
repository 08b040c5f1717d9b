#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "math/generator.hpp"

namespace variate::monte_carlo {

/// A random order of 0 to count − 1 that needs no memory: a hash that is one to one on the next
/// power of two, repeated until it lands in range (Kensler, 2013). A random rotation then makes
/// each place exactly uniform.
class Shuffle {
 public:
  Shuffle(std::uint32_t count, Generator& generator)
      : count_(count),
        mask_(~std::uint32_t{0} >> std::countl_zero((count - 1) | 1)),
        half_((std::popcount(mask_) + 1) / 2),
        rotation_(static_cast<std::uint32_t>(generator.uniform() * count)) {
    for (std::uint64_t& key : keys_) key = generator.bits();
  }

  [[nodiscard]] std::uint32_t count() const { return count_; }

  [[nodiscard]] std::uint32_t operator()(std::uint32_t index) const {
    if (index >= count_) index %= count_;
    do {
      for (const std::uint64_t key : keys_) {
        index = (index * (static_cast<std::uint32_t>(key) | 1) + (key >> 32)) & mask_;
        index ^= index >> half_;
      }
    } while (index >= count_);
    index += rotation_;
    return index < count_ ? index : index - count_;
  }

 private:
  std::uint32_t count_;
  std::uint32_t mask_;
  int half_;
  std::uint32_t rotation_;
  std::array<std::uint64_t, 3> keys_{};
};

}  // namespace variate::monte_carlo
