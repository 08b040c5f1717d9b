#pragma once

#include "pricers/control/lattice_control.hpp"

namespace variate::tree {

/// Richardson's limit of two values, where the error of `coarse` is `ratio` times that of `fine`.
inline double extrapolate(double fine, double coarse, double ratio) {
  return fine + (fine - coarse) / (ratio - 1);
}

inline NodeValue extrapolate(NodeValue fine, const NodeValue& coarse, double ratio) {
  fine.price = extrapolate(fine.price, coarse.price, ratio);
  for (const auto greek : {&Greeks::delta, &Greeks::gamma, &Greeks::theta}) {
    std::optional<double>& value = fine.greeks.*greek;
    if (value && coarse.greeks.*greek) value = extrapolate(*value, *(coarse.greeks.*greek), ratio);
  }
  return fine;
}

inline LatticeRun extrapolate(const LatticeRun& fine, const LatticeRun& coarse, double ratio) {
  return {extrapolate(fine.target, coarse.target, ratio),
          extrapolate(fine.control, coarse.control, ratio)};
}

}  // namespace variate::tree
