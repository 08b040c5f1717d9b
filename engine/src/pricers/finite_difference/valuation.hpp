#pragma once

#include <functional>

#include "pricers/control/lattice_control.hpp"
#include "pricers/finite_difference/rollback.hpp"

namespace variate::finite_difference {

/// Today's value, delta, gamma and theta on one grid.
struct Valuation {
  NodeValue today{};
  /// What the price could be out by because the exercise boundary is within a few cells of the
  /// spot.
  double boundary_doubt = 0;
  /// See Rollback::work().
  double work = 0;
};

/// Rolls a claim back to today and reads it at the spot.
Valuation value_claim(const Terms& terms, const Plan& plan, Claim claim,
                      Rollback::Observer observer = {});

using LayOut = std::function<Layout(const Terms&)>;

/// The same terms with no early exercise and no barrier.
Terms plain_terms(Terms terms);

/// The value past the barrier, by time and state.
using KnockedValue = decltype(Claim::knocked_value);
using ContractObserver = std::function<void(const Rollback&, const KnockedValue&)>;

/// Values the contract itself. A knock-in takes its values at the barrier from its vanilla, which
/// is rolled back beside it on nodes from `lay_out_twin`.
Valuation value_contract(const Terms& terms, const Plan& plan, const LayOut& lay_out_twin,
                         const ContractObserver& observer = {});

}  // namespace variate::finite_difference
