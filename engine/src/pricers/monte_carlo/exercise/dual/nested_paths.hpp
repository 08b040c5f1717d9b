#pragma once

#include <functional>
#include <map>

#include "pricers/monte_carlo/path_pricers/barrier_monitor.hpp"
#include "pricers/monte_carlo/processes/path_model.hpp"

namespace variate::monte_carlo {

/// A block of paths on one date, as a contract with early exercise sees it.
struct PathView {
  const Paths& paths;
  /// Just read.
  const PricePath& price_path;
  /// What the barriers have done since the last exercise date. Null if there are none.
  const BarrierMonitor* monitor;
};

/// Branches a block of paths on one date into many that run to a later date. Each branch has the
/// model's own distribution, so their mean is unbiased, but together they are spread evenly.
class NestedPaths {
 public:
  /// Keeps a reference to the time grid.
  NestedPaths(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);

  /// Where the branches start. `retained` is a PricePath's. Returns the prices there.
  const PricePath& start_at(int date, const Paths& paths, const Lanes& retained);
  /// Calls `visit` at the end of each branch. Their number is a power of two, and at least 2.
  void branch(int end, int branches, Generator& generator,
              const std::function<void(const PathView&)>& visit);

 private:
  /// Each factor's normals, summed over all the steps, over the square root of their number.
  void draw_totals(int point, int points);
  void run(int end, double sign, Generator detail, Generator& generator);

  const TimeGrid& grid_;
  PathModel model_;
  PricePath price_path_;
  std::optional<BarrierMonitor> first_monitor_;
  std::optional<BarrierMonitor> monitor_;

  int start_ = 0;
  const Paths* first_paths_ = nullptr;
  const Lanes* first_retained_ = nullptr;

  /// For each number of points, the lattice's generating vector.
  std::map<int, std::vector<int>> lattices_;
  std::vector<Lanes> shifts_;
  std::vector<Lanes> totals_;
  std::vector<Lanes> left_;
  std::vector<Lanes> normals_;
};

}  // namespace variate::monte_carlo
