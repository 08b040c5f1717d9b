#include "pricers/monte_carlo/run.hpp"

#include "pricers/monte_carlo/statistics/repeats.hpp"

namespace variate::monte_carlo {

RunEstimate Run::advance_to(int paths, Recorder* recorder) {
  const int wanted = layout_.whole_groups(paths);
  std::optional<RepeatRecorder> repeats;
  if (recorder != nullptr) repeats.emplace(layout_, estimator_, *recorder);
  while (next_block_ < wanted / block_size) {
    const Accumulator block =
        Accumulator::of(simulator_.simulate(next_block_, recorder), block_size, layout_);
    part_.merge(block);
    if (repeats) repeats->add(block);
    if (++next_block_ % layout_.blocks_per_part == 0) {
      total_.merge(part_);
      part_ = {};
    }
  }
  Accumulator part = part_;
  if (const int rest = wanted % block_size; rest > 0) {
    part.merge(Accumulator::of(simulator_.simulate(next_block_, recorder), rest, layout_));
  }
  Accumulator total = total_;
  total.merge(part);
  return estimator_(total);
}

}  // namespace variate::monte_carlo
