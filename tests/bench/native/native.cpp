// The jobs of jobs.js, on the engine built natively.

#include "timing.hpp"
#include "variate/variate.hpp"

namespace {

using namespace variate;

bench::Job job_of(std::vector<Request> requests) {
  return [requests = std::move(requests)] {
    bench::Answer answer;
    for (const Request& request : requests) answer.prices.push_back(price(request).price);
    return answer;
  };
}

Request american_put(double spot, const bench::Put& put, const Method& method) {
  return {Vanilla{Right::put, put.strike, put.months / 12.0, {ExerciseStyle::american}},
          {spot, put.rate, put.yield},
          BlackScholes{put.volatility},
          method};
}

bench::Job heston_smile() {
  const Request heston{Vanilla{Right::call, 100, 1.0 / 3},
                       {100, 0.0},
                       Heston{0.0262, 1.49, 0.0671, 0.742, -0.571},
                       Automatic{1e-8}};
  return [heston, strikes = bench::smile_strikes()] {
    bench::Answer answer;
    for (const Result& result : price_strikes(heston, strikes))
      answer.prices.push_back(result.price);
    return answer;
  };
}

bench::Jobs make_jobs() {
  std::vector<Request> puts;
  for (const bench::Put& put : bench::chung_shackleton_puts())
    puts.push_back(american_put(40, put, Automatic{}));
  const bench::Put hull{50, 0.4, 5, 0.1, 0};
  const Request asian{Asian{Right::call, 100, 1, Average::arithmetic, 50},
                      {100, 0.05},
                      BlackScholes{0.5},
                      MonteCarlo{100000, Control::geometric}};
  return {{"puts", job_of(puts)},
          {"tree", job_of({american_put(50, hull, Tree{1000})})},
          {"grid", job_of({american_put(50, hull, FiniteDifference{400, 400})})},
          {"simulation", job_of({asian})},
          {"smile", heston_smile()}};
}

}  // namespace

int main(int count, char** arguments) { return bench::run_round(make_jobs, count, arguments); }
