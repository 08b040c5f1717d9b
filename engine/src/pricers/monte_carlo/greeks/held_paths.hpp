#pragma once

#include "math/cholesky.hpp"
#include "pricers/monte_carlo/processes/path_generator.hpp"

namespace variate::monte_carlo {

/// The normals under which a moved problem's paths have the same states as the original's on the
/// `reading_dates`, and the likelihood ratio that then weights them (Glasserman 2004, section 7.3).
/// Between two of those dates the log return is normal, given the jumps and the variance.
///
/// Within each period they move along the one direction that changes its return. Where the size of
/// a shock is random, the move must be in the spot or the rates, which leave that size alone.
class HeldPaths final : public NormalSource {
 public:
  /// The two grids have the same steps. Keeps a reference to the original's.
  HeldPaths(const Problem& original, const TimeGrid& grid, const Problem& moved,
            const TimeGrid& moved_grid, const MonteCarlo& method);

  void start(int block) override;
  const std::vector<Lanes>& next() override { return normals_[step_++]; }

  /// Of the block that was last started.
  [[nodiscard]] const Lanes& likelihood() const { return likelihood_; }

 private:
  /// One asset over the steps from `first` to before `end`.
  struct Period {
    std::size_t asset;
    int first;
    int end;
    /// What the moved problem's shocks must add to the return, beyond what the original's do.
    double gap;
  };
  /// The deviations of one asset's shock on one step, over any random size.
  struct Deviations {
    double original;
    double moved;
  };

  void plan_directions(const Dynamics& dynamics);
  void hold(const Period& period, Lanes& log_likelihood);

  const TimeGrid& grid_;
  PathGenerator original_;
  bool random_sizes_;
  std::vector<Period> periods_;
  std::vector<std::vector<Deviations>> deviations_;
  /// For each asset: its shock in terms of the normals, and the move in them that changes it alone.
  Matrix loadings_;
  Matrix directions_;

  std::vector<std::vector<Lanes>> normals_;
  std::vector<Lanes> sizes_;
  int step_ = 0;
  Lanes likelihood_{};
};

}  // namespace variate::monte_carlo
