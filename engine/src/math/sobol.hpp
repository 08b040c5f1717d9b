#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "math/generator.hpp"

namespace variate {

inline constexpr int sobol_dimensions = 64;

/// One coordinate of Sobol's points, with Joe and Kuo's (2008) direction numbers, in several
/// independent copies. Each copy has Owen's scrambling, in the hashed form of Burley (2020) with
/// Vegdahl's multipliers, which makes every point uniform and keeps the set as even as it was.
class SobolCoordinate {
 public:
  static constexpr int copies = 32;

  SobolCoordinate(int dimension, Generator generator);

  /// The point with this index in each copy. No value is 0 or 1.
  void fill(std::uint32_t index, std::span<double, copies> values) const;

 private:
  int dimension_;
  std::array<std::uint32_t, copies> offsets_{};
  std::array<std::uint32_t, copies> multipliers_{};
};

}  // namespace variate
