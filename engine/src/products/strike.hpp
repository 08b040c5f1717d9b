#pragma once

#include "variate/contract.hpp"

namespace variate {

/// Changes the strike, and returns false if the contract cannot have one.
inline bool set_strike(Contract& contract, double strike) {
  return std::visit(
      [strike](auto& terms) {
        if constexpr (requires { terms.strike; }) terms.strike = strike;
        return requires { terms.strike; };
      },
      contract);
}

}  // namespace variate
