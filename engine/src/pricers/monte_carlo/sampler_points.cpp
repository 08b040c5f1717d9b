#include <cmath>

#include "math/normal.hpp"
#include "pricers/monte_carlo/paths/normal_sampler.hpp"
#include "pricers/monte_carlo/recording.hpp"

namespace variate::monte_carlo {

void record_sampler_points(const MonteCarlo& method, Recorder& recorder) {
  constexpr int points = 128;
  const Generator seed =
      stream_of(Generator(static_cast<std::uint64_t>(method.seed)), Stream::pricing);
  for (const Sampling sampling :
       {Sampling::random, Sampling::stratified, Sampling::latin_hypercube, Sampling::sobol}) {
    NormalSampler sampler({.paths = points * batch_count, .sampling = sampling}, seed);
    std::array<double, batch_count> estimates{};
    Lanes across{};
    Lanes up{};
    for (int block = 0; block < points * batch_count / block_size; ++block) {
      sampler.start(block);
      sampler.fill_evenly(0, across);
      if (sampling == Sampling::stratified) {
        sampler.fill(up);
      } else {
        sampler.fill_evenly(1, up);
      }
      for (int lane = 0; lane < block_size; ++lane) {
        const double x = normal_cdf(across[lane]);
        const double y = normal_cdf(up[lane]);
        if ((x - 0.5) * (x - 0.5) + (y - 0.5) * (y - 0.5) < 0.25) {
          estimates[lane % batch_count] += 4.0 / points;
        }
        if (lane % batch_count != 0) continue;
        recorder.series["pointX"].push_back(x);
        recorder.series["pointY"].push_back(y);
      }
    }
    std::vector<double>& all = recorder.series["piEstimate"];
    all.insert(all.end(), estimates.begin(), estimates.end());
  }
}

}  // namespace variate::monte_carlo
