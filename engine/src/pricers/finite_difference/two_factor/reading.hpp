#pragma once

#include <functional>

#include "math/polynomial.hpp"
#include "pricers/finite_difference/two_factor/grid.hpp"
#include "variate/result.hpp"

namespace variate::finite_difference::two_factor {

/// An exercise boundary within three cells of a point.
struct NearBoundary {
  /// What the value there could be out by, since no refinement meets the boundary alike.
  double error = 0;
  /// Whether it is within two.
  bool is_beside = false;
};

/// Today's value on one grid, with the Greeks that its nodes give.
struct Reading {
  double price = 0;
  Greeks greeks{};
  /// For a basket. Their vegas are not set.
  std::vector<AssetGreeks> asset_greeks{};
  NearBoundary boundary{};
};

/// What a rollback shows of itself.
struct Observer {
  /// Called wherever there may be exercise, with what it gains over holding. Between dates an
  /// American gains exactly 0 where it is exercised.
  std::function<void(double time, bool is_date, const Plane& gains)> on_exercise{};
  /// Records today's values.
  Recorder* recorder = nullptr;

  /// Calls `on_exercise`, if there is one. Where exercise pays nothing, nobody is said to exercise.
  void show_exercise(double time, bool is_date, const Plane& paid, const Plane& held) const;
};

/// A smooth function's derivatives at a point, to second order.
struct Surface {
  /// The value, and its derivatives along the first factor.
  Derivatives first;
  Derivatives second;
  double mixed = 0;
};

/// Fits polynomials to the nodes around one point, and on its side of any kink.
class PointReader {
 public:
  PointReader(const TwoFactorGrid& grid, double first, double second);

  [[nodiscard]] Surface read(const Plane& values) const;

  /// Keeps the fit short if it would cross the exercise boundary, where gamma jumps.
  void mind_exercise(const Plane& values, const Plane& floor);
  /// Whether the nodes all round the point are exercised.
  [[nodiscard]] bool is_exercised() const { return is_exercised_; }
  [[nodiscard]] NearBoundary boundary() const { return boundary_; }

 private:
  struct Stencil {
    int start;
    int count;
  };
  void choose_stencils(int count);

  const TwoFactorGrid& grid_;
  double first_;
  double second_;
  RowRange smooth_rows_;
  Stencil rows_{};
  Stencil columns_{};
  bool is_exercised_ = false;
  NearBoundary boundary_;
};

/// A list of values over two lists of coordinates, for a picture.
struct PictureNode {
  double value;
  bool is_exercised = false;
  bool is_past_barrier = false;
};
void record_surface(Recorder& recorder, const std::vector<double>& prices, const char* second_name,
                    const std::vector<double>& seconds,
                    const std::function<PictureNode(double price, double second)>& node_at);

}  // namespace variate::finite_difference::two_factor
