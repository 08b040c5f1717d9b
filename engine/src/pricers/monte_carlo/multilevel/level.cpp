#include "pricers/monte_carlo/multilevel/level.hpp"

#include <cmath>
#include <numbers>

#include "math/ziggurat.hpp"
#include "pricers/monte_carlo/simulator.hpp"

// A coarse step is driven by the two fine steps within it. The coarse path must have exactly the
// distribution that the level below gives its fine path, or the sum would not telescope.

namespace variate::monte_carlo {
namespace {

class Coarsest final : public Level {
 public:
  Coarsest(const Problem& problem, const MonteCarlo& method, TimeGrid grid)
      : grid_(std::move(grid)), simulator_(problem, method, grid_, nullptr) {}

  const PathValues& simulate(int block, Recorder* recorder) override {
    return simulator_.simulate(block, recorder);
  }

 private:
  TimeGrid grid_;
  Simulator simulator_;
};

/// Under a stochastic variance, the shocks that move the price alone add up between two readings to
/// one normal. So the coarse path takes the fine one's sum, scaled to its own variance. That leaves
/// the two to differ only by their integrated variances, in which the errors of the steps cancel.
class OwnShocks {
 public:
  explicit OwnShocks(const Dynamics& dynamics) : direction_(own_direction(dynamics)) {}

  void restart() { fine_sum_ = fine_variance_ = coarse_variance_ = {}; }

  void add_fine_step(const std::vector<Lanes>& normals, const Paths& paths) {
    for (int lane = 0; lane < block_size; lane += 2) {
      const simd::Pair shock = simd::sqrt(paths.own_variance.pair(lane)) * own(normals, lane);
      fine_sum_.set(lane, fine_sum_.pair(lane) + shock);
    }
    fine_variance_.add(1, paths.own_variance);
  }

  void remove_from(std::vector<Lanes>& normals) const {
    for (int lane = 0; lane < block_size; lane += 2) {
      const simd::Pair shock = own(normals, lane);
      for (int factor = 0; factor < 2; ++factor) {
        normals[factor].set(lane, normals[factor].pair(lane) - direction_[factor] * shock);
      }
    }
  }

  void add_coarse_step(const Paths& paths) { coarse_variance_.add(1, paths.own_variance); }

  /// Gives the coarse paths their shocks since the last reading.
  void deliver(PathModel& coarse, Generator& generator) {
    for (int lane = 0; lane < block_size; ++lane) {
      // Euler's variance can sit at 0 on the fine path alone.
      const double normal = fine_variance_[lane] > 1e-100
                                ? fine_sum_[lane] / std::sqrt(fine_variance_[lane])
                                : draw_normal(generator);
      fine_sum_[lane] = std::sqrt(coarse_variance_[lane]) * normal;
    }
    coarse.shift(fine_sum_);
    restart();
  }

 private:
  [[nodiscard]] simd::Pair own(const std::vector<Lanes>& normals, int lane) const {
    return direction_[0] * normals[0].pair(lane) + direction_[1] * normals[1].pair(lane);
  }

  std::array<double, 2> direction_;
  Lanes fine_sum_{};
  Lanes fine_variance_{};
  Lanes coarse_variance_{};
};

class Correction final : public Level {
 public:
  Correction(const Problem& problem, const MonteCarlo& method, int coarsest_steps, int level)
      : fine_grid_(grid_of_level(problem, coarsest_steps, level)),
        coarse_grid_(grid_of_level(problem, coarsest_steps, level - 1)),
        fine_(problem, method, fine_grid_, stream_of_level(level)),
        coarse_(problem, method, coarse_grid_),
        fine_pricer_(european_pricer(problem, fine_grid_)),
        coarse_pricer_(european_pricer(problem, coarse_grid_)),
        readings_(reading_dates(problem, coarse_grid_)) {
    if (problem.dynamics.has_stochastic_variance()) own_shocks_.emplace(problem.dynamics);
    values_.controls.resize(1);
  }

  const PathValues& simulate(int block, Recorder* /*recorder*/) override {
    Generator fine_stream = fine_.bridge_stream(block);
    Generator coarse_stream = fine_stream.split();
    coarse_.start(0, coarse_stream);
    if (own_shocks_) own_shocks_->restart();
    int coarse_date = 0;
    bool midway = false;
    fine_.run(block, [&](int date) {
      fine_pricer_->observe(date, fine_.paths(), fine_stream);
      if (fine_grid_[date].span > 0) {
        if (own_shocks_) own_shocks_->add_fine_step(fine_.normals(), fine_.paths());
        midway = !midway;
        if (midway) {
          normals_ = fine_.normals();
          jumps_ = fine_.paths().jump;
          return;
        }
        take_coarse_step(coarse_date, coarse_stream);
      }
      if (own_shocks_ && readings_[coarse_date]) own_shocks_->deliver(coarse_, coarse_stream);
      coarse_pricer_->observe(coarse_date++, coarse_.paths(), coarse_stream);
    });
    values_.target = values_.controls[0] = fine_pricer_->values();
    values_.target.add(-1, coarse_pricer_->values());
    return values_;
  }

 private:
  void take_coarse_step(int date, Generator& generator) {
    constexpr double root_half = 0.5 * std::numbers::sqrt2;
    for (std::size_t factor = 0; factor < normals_.size(); ++factor) {
      Lanes& normals = normals_[factor];
      for (int lane = 0; lane < block_size; lane += 2) {
        normals.set(lane, root_half * (normals.pair(lane) + fine_.normals()[factor].pair(lane)));
      }
    }
    jumps_.add(1, fine_.paths().jump);
    if (own_shocks_) own_shocks_->remove_from(normals_);
    coarse_.advance(date, {normals_, generator, &jumps_, &fine_.paths().variance});
    if (own_shocks_) own_shocks_->add_coarse_step(coarse_.paths());
  }

  TimeGrid fine_grid_;
  TimeGrid coarse_grid_;
  PathGenerator fine_;
  PathModel coarse_;
  PathPricerPointer fine_pricer_;
  PathPricerPointer coarse_pricer_;
  std::vector<bool> readings_;
  std::optional<OwnShocks> own_shocks_;

  /// Of the first half of the coarse step that is under way.
  std::vector<Lanes> normals_;
  Lanes jumps_{};
  PathValues values_;
};

}  // namespace

TimeGrid grid_of_level(const Problem& problem, int coarsest_steps, int level) {
  const int pieces = 1 << level;
  TimeGrid grid;
  for (Date date : make_time_grid(problem, {.steps = coarsest_steps})) {
    // Jumps stay in their own steps, so that a coarse step's are those of its halves.
    date.jump_period = date.span /= pieces;
    for (int left = pieces - 1; date.span > 0 && left > 0; --left) {
      grid.push_back({date.time - left * date.span, date.span, date.span});
    }
    grid.push_back(date);
  }
  return grid;
}

std::unique_ptr<Level> Level::make(const Problem& problem, const MonteCarlo& method,
                                   int coarsest_steps, int level) {
  if (level > 0) return std::make_unique<Correction>(problem, method, coarsest_steps, level);
  return std::make_unique<Coarsest>(problem, method, grid_of_level(problem, coarsest_steps, 0));
}

}  // namespace variate::monte_carlo
