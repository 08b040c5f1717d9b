#pragma once

#include <memory>
#include <optional>

#include "pricers/control/lattice_control.hpp"
#include "pricers/tree/option_strip.hpp"
#include "pricers/tree/stopped.hpp"

namespace variate::tree {

/// What one run is for, besides its prices.
struct Extras {
  bool greeks = false;
  Recorder* recorder = nullptr;
  /// Tests breaches against these barriers instead of the product's. The tree of half the steps
  /// keeps the product's, or the two moves could cancel in the extrapolation.
  const TestedBarriers* barriers = nullptr;
  bool control_only = false;
};

/// Values a problem and its control on trees of any size.
class OneFactorTree {
 public:
  /// Keeps references to both.
  OneFactorTree(const Inputs& inputs, const Tree& method);

  [[nodiscard]] LatticeRun run(int size, Extras extras) const;
  /// Empty for a control whose exact value `price_with_control` finds itself.
  [[nodiscard]] ExactControl exact_control() const;
  /// The power of the steps by which the error falls.
  [[nodiscard]] double order() const;

 private:
  [[nodiscard]] LatticeRun run_tree(int steps, const Extras& extras) const;
  [[nodiscard]] NodeValue value_control(const Mesh& mesh, const TestedBarriers& tested,
                                        bool greeks) const;
  [[nodiscard]] std::unique_ptr<Claim> make_control(const Mesh& mesh,
                                                    const TestedBarriers& tested) const;

  const Inputs& inputs_;
  const Tree& method_;
  std::optional<BarrierHedge> hedge_;
  std::optional<OptionStrip> strip_;
  std::optional<ExponentialBoundary> boundary_;
  /// A twin that needs a mesh of its own.
  std::optional<Problem> twin_;
  bool european_has_barriers_ = false;
};

}  // namespace variate::tree
