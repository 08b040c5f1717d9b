#pragma once

#include "math/richardson.hpp"
#include "pricers/control/lattice_control.hpp"

namespace variate::tree {

/// Richardson's limit of the price and of each Greek that both trees have. The error of `coarse` is
/// `ratio` times that of `fine`.
inline NodeValue extrapolate(NodeValue fine, const NodeValue& coarse, double ratio) {
  fine.price = richardson_limit(fine.price, coarse.price, ratio);
  for (const auto greek : {&Greeks::delta, &Greeks::gamma, &Greeks::theta}) {
    std::optional<double>& value = fine.greeks.*greek;
    const std::optional<double>& rough = coarse.greeks.*greek;
    if (value && rough) value = richardson_limit(*value, *rough, ratio);
  }
  return fine;
}

inline LatticeRun extrapolate(const LatticeRun& fine, const LatticeRun& coarse, double ratio) {
  return {extrapolate(fine.target, coarse.target, ratio),
          extrapolate(fine.control, coarse.control, ratio)};
}

}  // namespace variate::tree
