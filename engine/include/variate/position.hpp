#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "variate/request.hpp"
#include "variate/result.hpp"

namespace variate {

/// The asset itself, valued at the spot. So is a futures contract, whose value then moves as its
/// margin account does.
struct UnderlyingAsset {
  /// In a basket's market, and only there: its place in `assets`, from 0.
  std::optional<int> asset{};
};

struct Leg {
  /// Negative if short.
  double quantity = required;
  std::variant<Contract, UnderlyingAsset> contract{};
  /// In place of the position's.
  std::optional<Model> model{};
};

struct Position {
  std::vector<Leg> legs{};
  Market market{};
  /// May be empty if every option has its own.
  std::optional<Model> model{};
  Method method{};
  bool greeks = false;
};

/// The whole has a figure only if every leg that is held has it. Errors add by the size of each
/// quantity, standard errors too: simulated legs share a seed, and that sum holds at any
/// correlation.
struct PositionResult : Result {
  /// What `price` gives for one unit of each.
  std::vector<Result> legs{};
};

PositionResult price_position(const Position& position);

}  // namespace variate
