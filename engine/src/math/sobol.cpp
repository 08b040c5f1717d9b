#include "math/sobol.hpp"

#include <array>
#include <boost/random/detail/sobol_table.hpp>
#include <utility>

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

}  // namespace

std::uint32_t sobol_digits(int dimension, std::uint32_t index) {
  static const auto directions = all_sobol_directions();
  std::uint32_t digits = 0;
  for (; index != 0; index &= index - 1) digits ^= directions[dimension][__builtin_ctz(index)];
  return digits;
}

}  // namespace variate
