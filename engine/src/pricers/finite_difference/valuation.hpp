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
  double near_boundary_error = 0;
  /// Whether the nodes on both sides of the spot are exercised today.
  bool is_exercised = false;
  /// See Rollback::work().
  double work = 0;
};

/// Rolls a claim back to today and reads it at the spot.
Valuation value_claim(const GridProblem& problem, const Discretisation& grid, Claim claim,
                      Rollback::Observer observer = {});

using MakeMeshes = std::function<MeshSequence(const GridProblem&)>;

/// Values the contract itself. Its successor, if it has one, is rolled back beside it on nodes from
/// `make_meshes`, and shown to `successor_observer`.
Valuation value_contract(const GridProblem& problem, const Discretisation& grid,
                         const MakeMeshes& make_meshes, const Rollback::Observer& observer = {},
                         const Rollback::Observer& successor_observer = {});

}  // namespace variate::finite_difference
