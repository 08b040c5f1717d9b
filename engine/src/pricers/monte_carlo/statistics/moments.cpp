#include "pricers/monte_carlo/statistics/moments.hpp"

#include <algorithm>

namespace variate::monte_carlo {

double Moments::squares(double coefficient) const {
  return std::max(second[0] - coefficient * (2 * second[1] - coefficient * second[2]), 0.0);
}

double Moments::cubes(double coefficient) const {
  return third[0] -
         coefficient * (3 * third[1] - coefficient * (3 * third[2] - coefficient * third[3]));
}

}  // namespace variate::monte_carlo
