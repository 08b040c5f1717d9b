#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>
#include <numbers>

#if defined(__wasm_simd128__)
#include <wasm_simd128.h>
#elif defined(__SSE2__)
#include <emmintrin.h>
#endif

/// Two doubles at a time: f64x2 in WebAssembly, SSE2 or NEON natively.
namespace variate::simd {

using Pair = double __attribute__((vector_size(16)));
using Bits = std::uint64_t __attribute__((vector_size(16)));

inline Pair splat(double value) { return Pair{value, value}; }

inline Pair load(const double* source) {
  Pair value;
  std::memcpy(&value, source, sizeof value);
  return value;
}

inline void store(double* target, Pair value) { std::memcpy(target, &value, sizeof value); }

inline double sum(Pair value) { return value[0] + value[1]; }

inline Bits to_bits(Pair value) { return __builtin_bit_cast(Bits, value); }
inline Pair from_bits(Bits bits) { return __builtin_bit_cast(Pair, bits); }

/// `mask` is the result of a comparison between pairs.
template <class Mask>
Pair select(Mask mask, Pair when_true, Pair when_false) {
  const Bits bits = __builtin_bit_cast(Bits, mask);
  return from_bits((to_bits(when_true) & bits) | (to_bits(when_false) & ~bits));
}

// max and min return a NaN in their first argument and hide one in their second, as std::max does.
#if defined(__wasm_simd128__)
inline Pair max(Pair a, Pair b) { return Pair(wasm_f64x2_pmax(v128_t(a), v128_t(b))); }
inline Pair min(Pair a, Pair b) { return Pair(wasm_f64x2_pmin(v128_t(a), v128_t(b))); }
inline Pair sqrt(Pair a) { return Pair(wasm_f64x2_sqrt(v128_t(a))); }
#elif defined(__SSE2__)
inline Pair max(Pair a, Pair b) { return _mm_max_pd(b, a); }
inline Pair min(Pair a, Pair b) { return _mm_min_pd(b, a); }
inline Pair sqrt(Pair a) { return _mm_sqrt_pd(a); }
#else
inline Pair max(Pair a, Pair b) { return select(a < b, b, a); }
inline Pair min(Pair a, Pair b) { return select(b < a, b, a); }
inline Pair sqrt(Pair a) { return Pair{std::sqrt(a[0]), std::sqrt(a[1])}; }
#endif

inline Pair abs(Pair a) { return from_bits(to_bits(a) << 1 >> 1); }

// ln 2 in two parts, the first short enough that its product with an exponent is exact.
inline constexpr double ln_two_high = 0x1.62e42fee00000p-1;
inline constexpr double ln_two_low = 0x1.a39ef35793c76p-33;

/// Within 4e-16 relative. The argument is clamped to ±708, so the result is never 0 or infinite.
inline Pair exp(Pair x) {
  x = min(max(x, splat(-708)), splat(708));
  // Adding 1.5·2^52 rounds to a whole number, and leaves it in the low bits.
  constexpr double rounder = 0x1.8p52;
  const Pair shifted = x * std::numbers::log2e + rounder;
  const Pair whole = shifted - rounder;
  const Pair r = (x - whole * ln_two_high) - whole * ln_two_low;
  // The (6, 6) Padé approximant, e^r = 1 + 2·odd/(even − odd).
  const Pair square = r * r;
  const Pair odd = r * (332640.0 + square * (10080.0 + square * 42.0));
  const Pair even = 665280.0 + square * (75600.0 + square * (840.0 + square));
  const Pair reduced = 1.0 + (odd + odd) / (even - odd);
  return reduced * from_bits((to_bits(shifted) + 1023) << 52);
}

/// Within 4e-16 relative, for positive normal numbers only.
inline Pair log(Pair x) {
  // Writes x as 2^k·m, with m between √½ and √2.
  constexpr std::uint64_t root_half = 0x3FE6A09E667F3BCD;
  constexpr std::uint64_t one = 0x3FF0000000000000;
  const Bits biased = (to_bits(x) + (one - root_half)) >> 52;
  const Pair m = from_bits(to_bits(x) - (biased << 52) + one);
  const Pair k = from_bits(biased | to_bits(splat(0x1p52))) - (0x1p52 + 1023);
  // ln m = 2·atanh(s), with |s| under 0.172.
  const Pair s = (m - 1.0) / (m + 1.0);
  const Pair z = s * s;
  const Pair w = z * z;
  const Pair tail =
      z * (2.0 / 3 + w * (2.0 / 7 + w * (2.0 / 11 + w * (2.0 / 15 + w * (2.0 / 19))))) +
      w * (2.0 / 5 + w * (2.0 / 9 + w * (2.0 / 13 + w * (2.0 / 17))));
  return k * ln_two_high + (s + s + (s * tail + k * ln_two_low));
}

}  // namespace variate::simd
