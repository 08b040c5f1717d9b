#include "math/sobol.hpp"

#include <array>
#include <boost/random/detail/sobol_table.hpp>
#include <cstring>
#include <utility>

#include "math/simd.hpp"

// A coordinate is held as its binary digits in reverse, the first in the lowest bit, which is the
// order that scrambling needs.

namespace variate {
namespace {

using JoeKuo = boost::random::detail::qrng_tables::sobol;
using SobolDirections = std::array<std::uint32_t, 32>;

/// A dimension's primitive polynomial, and as many initial numbers as its degree.
struct SobolSeed {
  std::uint16_t polynomial;
  std::array<std::uint16_t, 9> initial;
};

// Reading Boost's table only at constant indices lets the compiler drop the rest of its 117 kB.
template <std::size_t row, std::size_t... column>
[[gnu::always_inline, gnu::flatten]] inline SobolSeed read_sobol_seed(
    std::index_sequence<column...> /*columns*/) {
  return {JoeKuo::polynomial(row), {JoeKuo::minit(row, column)...}};
}

template <std::size_t... row>
std::array<SobolSeed, sizeof...(row)> read_sobol_seeds(std::index_sequence<row...> /*rows*/) {
  return {read_sobol_seed<row>(std::make_index_sequence<9>{})...};
}

/// Bratley and Fox's (1988) recurrence, on reversed digits.
SobolDirections sobol_directions(const SobolSeed& seed) {
  const int degree = 31 - __builtin_clz(seed.polynomial);
  SobolDirections directions{};
  for (int bit = 0; bit < degree; ++bit) {
    for (int digit = 0; digit <= bit; ++digit) {
      directions[bit] |= (seed.initial[bit] >> (bit - digit) & 1U) << digit;
    }
  }
  for (int bit = degree; bit < 32; ++bit) {
    directions[bit] = directions[bit - degree] << degree;
    for (int lag = 1; lag <= degree; ++lag) {
      if ((seed.polynomial >> (degree - lag) & 1) != 0) directions[bit] ^= directions[bit - lag];
    }
  }
  return directions;
}

std::array<SobolDirections, sobol_dimensions> all_sobol_directions() {
  std::array<SobolDirections, sobol_dimensions> all{};
  for (int bit = 0; bit < 32; ++bit) all[0][bit] = 1U << bit;
  const auto seeds = read_sobol_seeds(std::make_index_sequence<sobol_dimensions - 1>{});
  for (std::size_t row = 0; row < seeds.size(); ++row) all[row + 1] = sobol_directions(seeds[row]);
  return all;
}

using FourWords = std::uint32_t __attribute__((vector_size(16)));

FourWords reverse_bits(FourWords words) {
  words = (words & 0x55555555) << 1 | (words >> 1 & 0x55555555);
  words = (words & 0x33333333) << 2 | (words >> 2 & 0x33333333);
  words = (words & 0x0F0F0F0F) << 4 | (words >> 4 & 0x0F0F0F0F);
  words = (words & 0x00FF00FF) << 8 | (words >> 8 & 0x00FF00FF);
  return words << 16 | words >> 16;
}

}  // namespace

SobolCoordinate::SobolCoordinate(int dimension, Generator generator) : dimension_(dimension) {
  for (int copy = 0; copy < copies; ++copy) {
    const std::uint64_t key = generator.bits();
    offsets_[copy] = static_cast<std::uint32_t>(key);
    multipliers_[copy] = static_cast<std::uint32_t>(key >> 32) | 1;
  }
}

void SobolCoordinate::fill(std::uint32_t index, std::span<double, copies> values) const {
  static const auto directions = all_sobol_directions();
  std::uint32_t plain = 0;
  for (; index != 0; index &= index - 1) plain ^= directions[dimension_][__builtin_ctz(index)];
  // Each step changes a digit only by a function of those before it.
  plain ^= plain * 0x3D20ADEA;
  for (int copy = 0; copy < copies; copy += 4) {
    FourWords digits;
    FourWords multipliers;
    std::memcpy(&digits, &offsets_[copy], sizeof digits);
    std::memcpy(&multipliers, &multipliers_[copy], sizeof multipliers);
    digits = (digits + plain) * multipliers;
    digits ^= digits * 0x05526C56;
    digits ^= digits * 0x53A22864;
    const auto words = __builtin_bit_cast(simd::Bits, reverse_bits(digits));
    // As the top of a mantissa, a word gives a number from 1 to 2.
    const auto to_unit = [one = simd::to_bits(simd::splat(1))](simd::Bits word) {
      return simd::from_bits(word << 20 | one) - (1 - 0x1p-33);
    };
    simd::store(&values[copy], to_unit(words & 0xFFFFFFFF));
    simd::store(&values[copy + 2], to_unit(words >> 32));
  }
}

}  // namespace variate
