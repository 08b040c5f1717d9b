#pragma once

#include <cstdint>

// Sobol' points with Joe and Kuo's (2008) direction numbers. A coordinate is held as its binary
// digits in reverse, the first in the lowest bit, which is the order that scrambling needs.

namespace variate {

inline constexpr int sobol_dimensions = 64;

std::uint32_t sobol_digits(int dimension, std::uint32_t index);

/// A coordinate in (0, 1) after Owen's scrambling, in the hashed form of Burley (2020) with
/// Vegdahl's multipliers. A random key makes each point uniform, and keeps the set as even.
inline double scramble(std::uint32_t digits, std::uint64_t key) {
  // Each step changes a digit only by a function of those before it.
  digits ^= digits * 0x3D20ADEA;
  digits += static_cast<std::uint32_t>(key);
  digits *= static_cast<std::uint32_t>(key >> 32) | 1;
  digits ^= digits * 0x05526C56;
  digits ^= digits * 0x53A22864;
  digits = (digits & 0x55555555) << 1 | (digits >> 1 & 0x55555555);
  digits = (digits & 0x33333333) << 2 | (digits >> 2 & 0x33333333);
  digits = (digits & 0x0F0F0F0F) << 4 | (digits >> 4 & 0x0F0F0F0F);
  return (__builtin_bswap32(digits) + 0.5) * 0x1p-32;
}

}  // namespace variate
