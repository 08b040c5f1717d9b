#include "pricers/monte_carlo/recording.hpp"

#include <algorithm>

namespace variate::monte_carlo {

PathRecorder::PathRecorder(const Problem& problem, const TimeGrid& grid, int paths,
                           Recorder& recorder)
    : price_path_(problem, grid), prices_(recorder.series["pathPrice"]) {
  constexpr int most_paths = 30;
  constexpr int most_steps = 99;
  const int last = static_cast<int>(grid.size()) - 1;
  const int steps = std::min(last, most_steps);
  std::vector<double>& times = recorder.series["pathTime"];
  for (int step = 0; step <= steps; ++step) {
    dates_.push_back(step * last / steps);
    times.push_back(grid[dates_.back()].time);
  }
  prices_.resize(std::min(paths, most_paths) * dates_.size());
}

void PathRecorder::observe(int date, const Paths& paths) {
  price_path_.follow(date, paths);
  if (date != dates_[drawn_]) return;
  const Lanes& prices = price_path_.read(date, paths);
  for (std::size_t path = 0; path < prices_.size() / dates_.size(); ++path) {
    prices_[path * dates_.size() + drawn_] = prices[path];
  }
  ++drawn_;
}

void record_samples(const char* name, const Lanes& samples, int count, Recorder& recorder) {
  constexpr int most_samples = 1000;
  std::vector<double>& series = recorder.series[name];
  const int room = std::min({count, block_size, most_samples - static_cast<int>(series.size())});
  series.insert(series.end(), samples.begin(), samples.begin() + room);
}

}  // namespace variate::monte_carlo
