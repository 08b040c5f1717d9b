#pragma once

#include <optional>
#include <vector>

#include "pricers/finite_difference/time_grid.hpp"

namespace variate::finite_difference {

/// The nodes for a run of segments.
///
/// They may all move together, as state = stretch·node: to keep a node on a barrier that a cash
/// dividend's escrow moves, or to follow a drift so strong that differences would ripple. Between
/// two such barriers they slide instead, as state = node + offset.
struct Mesh {
  std::size_t first_segment = 0;
  /// The states when the mesh starts.
  std::vector<double> nodes{};
  /// The price that the nodes move with, if any.
  std::optional<double> pin{};
  /// Otherwise, for each segment, the log stretch at its start and that logarithm's rate.
  struct Motion {
    double start = 0;
    double speed = 0;
  };
  std::vector<Motion> motions{};
  /// The log state's deviation by the mesh's end.
  double deviation = 0;
  /// A second barrier that keeps a node, above `pin`.
  std::optional<double> upper_pin{};

  [[nodiscard]] bool is_pinned_to(double price) const { return pin == price || upper_pin == price; }
  [[nodiscard]] double offset(const TimeGrid& time_grid, std::size_t segment, double time) const;
  [[nodiscard]] double stretch(const TimeGrid& time_grid, std::size_t segment, double time) const;
  [[nodiscard]] double speed(std::size_t segment) const {
    return motions.empty() ? 0 : motions[segment - first_segment].speed;
  }
};

/// In order of time.
using MeshSequence = std::vector<Mesh>;

/// The drift, in deviations, that differences are left to handle. The nodes follow the rest.
inline constexpr double resolved_drift = 3;

struct LogGrid {
  int points;
  /// Splits each interval into this many, so that a series of grids is nested.
  int refinement = 1;
  /// The half-width.
  double deviations = 5;
  /// The nodes crowd within about this many deviations of the likely price. 0 spaces them equally.
  double crowding = 0;
  /// Whether the range narrows, from mesh to mesh, as today nears.
  bool narrows = false;
  /// Whether the nodes follow a strong drift, and are spaced to suit a local volatility.
  bool adapts = true;
};

/// Nodes spaced in the log state, with continuous barriers on the first and last of them and a
/// formula's corners on others.
MeshSequence make_log_meshes(const GridProblem& problem, const TimeGrid& time_grid,
                             const LogGrid& grid);

/// Equally spaced states across a range. With `aligned`, the nearest nodes are moved onto the
/// barriers and the corners.
MeshSequence make_price_mesh(const GridProblem& problem, PriceRange range, int points,
                             bool aligned);

}  // namespace variate::finite_difference
