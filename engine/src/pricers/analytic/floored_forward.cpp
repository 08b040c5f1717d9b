#include "pricers/analytic/floored_forward.hpp"

#include "math/point_masses.hpp"
#include "pricers/analytic/black.hpp"
#include "problem/schedule.hpp"

// The state over its forward without dividends is a martingale between them. Its logarithm's
// distribution is carried from one to the next, and each one's shortfall is a put.

namespace variate {
namespace {

constexpr double floor_reach = 7.5;

struct Fall {
  double time;
  /// As a share of the forward without dividends.
  double share;
  /// Since the one before.
  double variance;
};

/// Empty if the state is all but sure to pay them all.
std::vector<Fall> falls_in_reach(const Problem& problem, const Underlying& underlying) {
  std::vector<Fall> falls;
  if (!underlying.has_spot_dividends()) return falls;
  const TermStructure variance = problem.dynamics.variance();
  double start = 0;
  for (const Event& event : schedule_of(problem)) {
    if (event.fall == 0) continue;
    const double forward = underlying.spot() * std::exp(underlying.carry(0, event.time));
    falls.push_back({event.time, event.fall / forward, variance.total(start, event.time)});
    start = event.time;
  }
  const double total = variance.total(start);
  const double lowest = std::exp(-floor_reach * std::sqrt(total) - 0.5 * total);
  if (underlying.cash_value() < lowest * underlying.spot()) falls.clear();
  return falls;
}

}  // namespace

bool FlooredForward::is_affordable(const Problem& problem) {
  const std::vector<Fall> falls = falls_in_reach(problem, problem.underlying());
  double total = 0;
  return std::all_of(falls.begin(), falls.end(), [&](const Fall& fall) {
    total += fall.variance;
    return fall.variance > 1e-6 * total;
  });
}

FlooredForward::FlooredForward(const Problem& problem) : underlying_(problem.underlying()) {
  const std::vector<Fall> falls = falls_in_reach(problem, underlying_);
  if (falls.empty()) return;
  const QuadratureRule rule = gauss_legendre(14);
  PointMasses alive{{0.0}, {1.0}};
  double absorbed = 0;
  for (std::size_t index = 0; index < falls.size(); ++index) {
    const Fall& fall = falls[index];
    const double deviation = std::sqrt(fall.variance);
    const double cut = std::log(fall.share);
    double shortfall = absorbed * fall.share;
    for (std::size_t node = 0; node < alive.masses.size(); ++node) {
      const double state = std::exp(alive.positions[node]);
      shortfall += alive.masses[node] * black(-1, state, fall.share, deviation);
      absorbed += alive.masses[node] * black_cash_digital(-1, state, fall.share, deviation);
    }
    shortfalls_.push_back({fall.time, shortfall * underlying_.spot()});
    if (index + 1 == falls.size() || alive.masses.empty()) continue;

    const NormalStep step{-0.5 * fall.variance, fall.variance, floor_reach * deviation};
    // A smaller dividend next makes the value bend over a shorter range of this state.
    const Fall& next = falls[index + 1];
    const double squeeze = std::max(next.share / (next.share + fall.share), 0.1);
    const double width = 4 * std::min({deviation, squeeze * std::sqrt(next.variance), 0.1});
    PointMasses moved =
        PointMasses::on_panels(std::max(alive.positions.front() + step.mean - step.reach, cut),
                               alive.positions.back() + step.mean + step.reach, width, rule);
    step.spread(alive, moved);
    moved.trim(1e-16);
    for (double& position : moved.positions) {
      position += std::log(std::max(-std::expm1(cut - position), 1e-300));
    }
    alive = std::move(moved);
  }
}

double FlooredForward::lift(double time, Side side) const {
  const double cutoff = side == Side::after ? time + same_date : time - same_date;
  double total = 0;
  for (const Shortfall& shortfall : shortfalls_) {
    if (shortfall.time <= cutoff) total += shortfall.value;
  }
  if (total == 0) return 0;
  return total * underlying_.price_map(time, side).scale * std::exp(underlying_.carry(0, time));
}

}  // namespace variate
