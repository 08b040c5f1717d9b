#include "math/quantiles.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "math/simd.hpp"

namespace variate {
namespace {

/// A ratio of two polynomials, highest power first.
struct QuantileRatio {
  std::array<double, 8> numerator;
  std::array<double, 8> denominator;

  /// Of a double or a pair.
  template <class Number>
  Number operator()(Number x) const {
    const Number square = x * x;
    const auto estrin = [&](const std::array<double, 8>& c) {
      return ((c[0] * x + c[1]) * square + (c[2] * x + c[3])) * (square * square) +
             ((c[4] * x + c[5]) * square + (c[6] * x + c[7]));
    };
    return estrin(numerator) / estrin(denominator);
  }
};

constexpr QuantileRatio quantile_centre{
    {2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987, 13731.69376550946,
     1971.5909503065513, 133.14166789178438, 3.3871328727963665},
    {5226.495278852854, 28729.085735721943, 39307.89580009271, 21213.794301586597,
     5394.196021424751, 687.1870074920579, 42.31333070160091, 1.0}};
constexpr QuantileRatio quantile_tail{
    {0.0007745450142783414, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684,
     3.6478483247632045, 5.769497221460691, 4.630337846156546, 1.4234371107496835},
    {1.0507500716444169e-09, 0.0005475938084995345, 0.015198666563616457, 0.14810397642748008,
     0.6897673349851, 1.6763848301838038, 2.053191626637759, 1.0}};
constexpr QuantileRatio quantile_far_tail{
    {2.0103343992922881e-07, 2.7115555687434876e-05, 0.0012426609473880784, 0.026532189526576124,
     0.29656057182850487, 1.7848265399172913, 5.463784911164114, 6.657904643501103},
    {2.0442631033899397e-15, 1.421511758316446e-07, 1.8463183175100548e-05, 0.0007868691311456133,
     0.014875361290850615, 0.1369298809227358, 0.599832206555888, 1.0}};

constexpr double quantile_centre_reach = 0.425;

template <class Number>
Number central_quantile(Number offset) {
  return offset * quantile_centre(quantile_centre_reach * quantile_centre_reach - offset * offset);
}

/// The centre for all, and then the tails gathered together: a branch would often be mispredicted.
template <std::size_t most>
void invert_few_probabilities(std::span<double> values) {
  std::array<double, most + 1> tails;
  std::array<std::size_t, most + 1> places;
  std::size_t count = 0;
  for (std::size_t index = 0; index < values.size(); ++index) {
    tails[count] = values[index];
    places[count] = index;
    count += std::abs(values[index] - 0.5) > quantile_centre_reach ? 1 : 0;
  }
  for (std::size_t index = 0; index < values.size(); index += 2) {
    simd::store(&values[index], central_quantile(simd::load(&values[index]) - 0.5));
  }
  tails[count] = 0.5;
  for (std::size_t index = 0; index < count; index += 2) {
    const simd::Pair chance = simd::load(&tails[index]);
    const simd::Pair depth = simd::sqrt(-simd::log(simd::min(chance, 1.0 - chance)));
    const simd::Pair size = quantile_tail(depth - 1.6);
    const simd::Pair quantile = simd::select(chance < 0.5, -size, size);
    for (std::size_t half = 0; half < 2 && index + half < count; ++half) {
      values[places[index + half]] =
          depth[half] <= 5 ? quantile[half] : inverse_normal_cdf(chance[half]);
    }
  }
}

}  // namespace

double inverse_normal_cdf(double probability) {
  const double offset = probability - 0.5;
  if (std::abs(offset) <= quantile_centre_reach) return central_quantile(offset);
  const double depth = std::sqrt(-std::log(std::min(probability, 1 - probability)));
  return std::copysign(depth <= 5 ? quantile_tail(depth - 1.6) : quantile_far_tail(depth - 5),
                       offset);
}

void invert_normal_cdf(std::span<double> values) {
  constexpr std::size_t few = 256;
  for (std::size_t first = 0; first < values.size(); first += few) {
    invert_few_probabilities<few>(values.subspan(first, std::min(few, values.size() - first)));
  }
}

double student_95(double degrees_of_freedom) {
  constexpr std::array<double, 4> first{12.706205, 4.302653, 3.182446, 2.776445};
  if (degrees_of_freedom < 5) return first[static_cast<int>(std::max(degrees_of_freedom, 1.0)) - 1];
  // Abramowitz and Stegun 26.7.5.
  const double y = 1 / degrees_of_freedom;
  return 1.959963985 + y * (2.372271 + y * (2.822499 + y * (2.555850 + y * 1.589534)));
}

}  // namespace variate
