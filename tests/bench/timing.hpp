#pragma once

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <vector>

namespace bench {

struct Put {
  double strike;
  double volatility;
  int months;
  double rate;
  double yield;
};

/// Chung and Shackleton's (2005) 243 puts on a spot of 40, in the order of jobs.js.
inline std::vector<Put> chung_shackleton_puts() {
  std::vector<Put> puts;
  for (const double strike : {35, 40, 45})
    for (const double volatility : {0.2, 0.3, 0.4})
      for (const int months : {1, 4, 7})
        for (const double rate : {0.03, 0.05, 0.07})
          for (const double yield : {0.02, 0.05, 0.08})
            puts.push_back({strike, volatility, months, rate, yield});
  return puts;
}

inline std::vector<double> smile_strikes() {
  std::vector<double> strikes(100);
  for (int index = 0; index < 100; ++index) strikes[index] = 50 + index;
  return strikes;
}

/// Prints one line of JSON: the job's prices and, after a warm-up, its median time.
void report(const char* name, const auto& job) {
  using Clock = std::chrono::steady_clock;
  const std::vector<double> prices = job();
  std::vector<double> times;
  for (double total = 0; times.size() < 3 || total < 1; total += times.back()) {
    const auto start = Clock::now();
    job();
    times.push_back(std::chrono::duration<double>(Clock::now() - start).count());
  }
  std::sort(times.begin(), times.end());
  std::printf(R"({"name":"%s","seconds":%g,"prices":[)", name, times[times.size() / 2]);
  for (std::size_t index = 0; index < prices.size(); ++index) {
    std::printf("%s%.17g", index > 0 ? "," : "", prices[index]);
  }
  std::printf("]}\n");
}

}  // namespace bench
