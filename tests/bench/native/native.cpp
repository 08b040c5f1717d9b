// The jobs of jobs.js, on the engine built natively.

#include "timing.hpp"
#include "variate/variate.hpp"

namespace {

using namespace variate;

void report_requests(const char* name, const std::vector<Request>& requests) {
  bench::report(name, [&] {
    std::vector<double> prices(requests.size());
    std::transform(requests.begin(), requests.end(), prices.begin(),
                   [](const Request& request) { return price(request).price; });
    return prices;
  });
}

Request american_put(double spot, const bench::Put& put, const Method& method) {
  return {Vanilla{Right::put, put.strike, put.months / 12.0, {ExerciseStyle::american}},
          {spot, put.rate, put.yield},
          BlackScholes{put.volatility},
          method};
}

Request asian(const Method& method) {
  return {
      Asian{Right::call, 100, 1, Average::arithmetic, 50}, {100, 0.05}, BlackScholes{0.5}, method};
}

void run() {
  std::vector<Request> puts;
  for (const bench::Put& put : bench::chung_shackleton_puts())
    puts.push_back(american_put(40, put, Automatic{}));
  report_requests("puts", puts);

  const bench::Put hull{50, 0.4, 5, 0.1, 0};
  report_requests("tree", {american_put(50, hull, Tree{1000})});
  report_requests("grid", {american_put(50, hull, FiniteDifference{400, 400})});
  report_requests("simulation", {asian(MonteCarlo{100000, Control::geometric})});

  const Request heston{Vanilla{Right::call, 100, 1.0 / 3},
                       {100, 0.0},
                       Heston{0.0262, 1.49, 0.0671, 0.742, -0.571},
                       Automatic{1e-8}};
  const std::vector<double> strikes = bench::smile_strikes();
  bench::report("smile", [&] {
    std::vector<double> prices;
    for (const Result& result : price_strikes(heston, strikes)) prices.push_back(result.price);
    return prices;
  });
  report_requests("asian", {asian(Automatic{1e-5})});
}

}  // namespace

int main() try { run(); } catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
