#pragma once

#include <functional>
#include <list>

#include "pricers/monte_carlo/paths/brownian_increments.hpp"
#include "pricers/monte_carlo/processes/path_model.hpp"

namespace variate::monte_carlo {

/// The normals of each step of a block, from elsewhere than the method's own sampling.
class NormalSource {
 public:
  virtual ~NormalSource() = default;
  virtual void start(int block) = 0;
  virtual const std::vector<Lanes>& next() = 0;
};

/// Takes blocks of paths along a time grid. A block depends on the seed and its own number alone.
class PathGenerator {
 public:
  /// Keeps a reference to the time grid.
  PathGenerator(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid,
                Stream purpose, Tilt tilt = {});

  /// Also moves the paths of another model by the same normals. They last as long as this does.
  const Paths& add_twin(const Problem& twin) {
    return twins_.emplace_back(twin, MonteCarlo{}, grid_).paths();
  }

  /// Keeps a reference to the source.
  void take_normals_from(NormalSource& source) { source_ = &source; }

  /// Scatters the paths' starting points, by this deviation in the log price.
  void disperse(double deviation) { dispersion_ = deviation; }

  /// Calls `visit` on each date in turn, today included.
  void run(int block, const std::function<void(int)>& visit);

  [[nodiscard]] const Paths& paths() const { return model_.paths(); }
  /// Those that the method's own sampling gave the last step.
  [[nodiscard]] const std::vector<Lanes>& normals() const { return increments_.normals(); }
  [[nodiscard]] const Lanes& leading_normal() const { return increments_.leading_normal(); }
  /// For what a path pricer draws about the path between dates.
  [[nodiscard]] Generator bridge_stream(int block) const {
    return stream_of(seed_, Stream::pricer).branch(block);
  }

 private:
  const TimeGrid& grid_;
  Generator seed_;
  BrownianIncrements increments_;
  NormalSource* source_ = nullptr;
  PathModel model_;
  std::list<PathModel> twins_;
  double dispersion_ = 0;
};

}  // namespace variate::monte_carlo
