#pragma once

#include <functional>
#include <optional>

#include "pricers/monte_carlo/paths/shocks.hpp"
#include "pricers/monte_carlo/processes/path_model.hpp"

namespace variate::monte_carlo {

/// Takes blocks of paths along a timeline. A block depends on the seed and its own number alone.
class Walk {
 public:
  /// Keeps a reference to the timeline.
  Walk(const Problem& problem, const MonteCarlo& method, const Timeline& timeline, Stream purpose,
       Tilt tilt = {});

  /// Also moves the paths of another model by the same normals.
  void add_twin(const Problem& twin) { twin_.emplace(twin, MonteCarlo{}, timeline_); }

  /// Calls `visit` on each date in turn, today included.
  void run(int block, const std::function<void(int)>& visit);

  [[nodiscard]] const Paths& paths() const { return model_.paths(); }
  /// The model's own paths if there is no twin.
  [[nodiscard]] const Paths& twin_paths() const { return twin_ ? twin_->paths() : paths(); }
  [[nodiscard]] const Lanes& lead() const { return shocks_.lead(); }
  /// For what a claim draws about the path between dates.
  [[nodiscard]] Generator claim_stream(int block) const {
    return stream_of(seed_, Stream::claim).branch(block);
  }

 private:
  const Timeline& timeline_;
  Generator seed_;
  Shocks shocks_;
  PathModel model_;
  std::optional<PathModel> twin_;
};

}  // namespace variate::monte_carlo
