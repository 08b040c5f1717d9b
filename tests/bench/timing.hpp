#pragma once

#include <cstdio>
#include <ctime>
#include <functional>
#include <map>
#include <stdexcept>
#include <string>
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

struct Answer {
  std::vector<double> prices;
  double standard_error = 0;
};

using Job = std::function<Answer()>;
using Jobs = std::map<std::string, Job>;

/// One round of the job that the first argument names, for about as many seconds as the second.
/// Prints its answer, and the mean processor time of a call, as JSON.
inline int run_round(Jobs (*make_jobs)(), int count, char** arguments) try {
  if (count != 3) throw std::invalid_argument("Give a job's name and a number of seconds.");
  const Job job = make_jobs().at(arguments[1]);
  const double budget = std::stod(arguments[2]);
  const auto now = [] { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; };
  // The first call is much slower than the rest, and is not timed.
  const Answer answer = job();
  const double start = now();
  int calls = 0;
  for (; calls == 0 || now() - start < budget; ++calls) job();
  std::printf(R"({"seconds":%g,"standardError":%g,"prices":[)", (now() - start) / calls,
              answer.standard_error);
  for (std::size_t index = 0; index < answer.prices.size(); ++index) {
    std::printf("%s%.17g", index > 0 ? "," : "", answer.prices[index]);
  }
  std::printf("]}\n");
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

}  // namespace bench
