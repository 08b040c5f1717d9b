#pragma once

namespace variate {

/// A number, and a bound on its error.
struct Estimate {
  double value = 0;
  double error = 0;
};

}  // namespace variate
