#include "math/chi_square.hpp"
#include "math/normal.hpp"
#include "math/richardson.hpp"
#include "problem/schedule.hpp"
#include "problem/work.hpp"
#include "support/support.hpp"

namespace variate::testing {
namespace {

Problem quarterly_barrier() {
  return problem_of({Barrier{Right::call, 100, 1, BarrierType::up_and_out, 130, 0, 4},
                     {.spot = 100,
                      .rate = Curve({{0.6, 0.02}, {2, 0.05}}),
                      .dividends = {{0.5 + 1e-12, 1}, {0.5, 2}, {0.1, {}, 0.01}, {-1, 5}, {3, 5}},
                      .dividend_model = DividendModel::spot},
                     BlackScholes{0.2}});
}

std::vector<double> times_of(const EventSchedule& schedule) {
  std::vector<double> times;
  for (const Event& event : schedule) times.push_back(event.time);
  return times;
}

}  // namespace

TEST_CASE("the schedule merges what happens on one date, and leaves out what is not asked for") {
  const EventSchedule schedule = schedule_of(quarterly_barrier());
  REQUIRE(times_of(schedule) == std::vector{0.1, 0.25, 0.5, 0.6, 0.75, 1.0});
  CHECK((schedule[0].dividend && schedule[0].fall == 0 && !schedule[0].observation));
  CHECK((schedule[2].dividend && schedule[2].observation));
  CHECK_NEAR(schedule[2].fall, 3 / 0.99, 1e-12);
  const ScheduleOptions fewer{ScheduleOptions::Dividends::falls_only, false};
  CHECK(times_of(schedule_of(quarterly_barrier(), fewer)) == std::vector{0.25, 0.5, 0.75, 1.0});
}

TEST_CASE("advancing today moves every event alike, and keeps the forward rates") {
  const Problem today = quarterly_barrier();
  const Problem later = with_time_advanced(today, 0.05);
  const std::vector<double> before = times_of(schedule_of(today));
  const std::vector<double> after = times_of(schedule_of(later));
  REQUIRE(after.size() == before.size());
  for (std::size_t event = 0; event < after.size(); ++event) {
    CHECK_NEAR(after[event], before[event] - 0.05, 1e-15);
  }
  CHECK_NEAR(later.underlying().discount(0.2, 0.9), today.underlying().discount(0.25, 0.95), 1e-15);
}

TEST_CASE("a size that is too much work is refused with the largest that is not") {
  const auto work_at = [](int size) { return 600.0 * size * size; };
  CHECK_NOTHROW(check_work("method.steps", 1, 10000, work_at));
  CHECK_THROWS_WITH(
      check_work("method.steps", 1, 2000000000, work_at),
      "method.steps must be at most 10000 here, or the price would take over a minute.");
}

TEST_CASE("Richardson's limit removes an error of the stated order") {
  RichardsonSeries series(4);
  for (const double size : {10.0, 20.0, 40.0}) series.add(3 + 7 / (size * size));
  CHECK_NEAR(series.limit(), 3, 1e-15);
  CHECK_NEAR(series.change_in_limit(), 0, 1e-15);
}

TEST_CASE("the noncentral chi-square of one degree is the square of a shifted normal") {
  Draws draws(11);
  for (int trial = 0; trial < 200; ++trial) {
    const double shift = draws.log_uniform(0.01, 5000);
    const double root = std::abs(shift + draws.uniform(-12, 12));
    const Estimate chance = noncentral_chi_square_cdf(root * root, 1, shift * shift);
    CHECK_NEAR(chance.value, normal_cdf(root - shift) - normal_cdf(-root - shift), chance.error);
    CHECK(chance.error < 1e-9);
  }
}

}  // namespace variate::testing
