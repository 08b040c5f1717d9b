#pragma once

#include <vector>

namespace variate::calibration {

/// The quotes of one maturity, by rising strike.
struct Smile {
  double maturity = 0;
  /// Each quote's place in the request.
  std::vector<std::size_t> places{};
  /// ln(strike/forward), for the part of the price that is random.
  std::vector<double> log_strikes{};
  std::vector<double> volatilities{};
  std::vector<double> weights{};
};

/// By rising maturity.
using Surface = std::vector<Smile>;

/// The quotes that have weight, with weights that sum to 1.
Surface weighted_part(const Surface& surface);

/// Evenly spaced maturities and strikes, each with the weight of those nearest to it.
Surface thinned(const Surface& surface, std::size_t most_maturities, std::size_t most_strikes);

/// How many different pairs of maturity and strike there are.
std::size_t count_options(const Surface& surface);

}  // namespace variate::calibration
