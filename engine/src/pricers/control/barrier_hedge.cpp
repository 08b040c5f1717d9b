#include "pricers/control/barrier_hedge.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/analytic/black.hpp"

namespace variate {
namespace {

/// Today, then the expiries: evenly spaced, or the observations that are nearest to being so.
std::vector<double> hedge_times(const Problem& problem, int dates) {
  const std::vector<double>& observations = problem.product.observations;
  const std::size_t observed = observations.size();
  const std::size_t count = observed == 0 ? dates : std::min<std::size_t>(dates, observed);
  const double span = problem.maturity();
  std::vector<double> times{0};
  for (std::size_t date = 1; date <= count; ++date) {
    times.push_back(observed == 0 ? span * (static_cast<double>(date) / count)
                                  : observations[date * observed / count - 1]);
  }
  return times;
}

}  // namespace

BarrierHedge::BarrierHedge(const Problem& problem, const LatticeControl& control)
    : maturity_(problem.maturity()),
      payoff_(problem.product.payoff),
      barrier_(*problem.product.barrier()),
      knocks_out_(problem.product.knock == Knock::out),
      discrete_(!problem.product.observations.empty()),
      underlying_(problem.underlying()),
      variance_(problem.dynamics.variance()),
      outward_(barrier_.is_up() ? 1 : -1) {
  // First, what a path that never breaches is paid.
  options_.push_back(knocks_out_ ? vanilla() : GapOption{maturity_, 1, 0, 0, barrier_.rebate});
  if (control.kind == Control::terminal || discrete_) match_at_maturity();
  if (control.kind == Control::terminal) return;
  const std::vector<double> times = hedge_times(problem, control.hedge_dates);
  for (std::size_t date = times.size() - 1; date > 0; --date) {
    if (!discrete_) {
      match_on_barrier(times[date - 1], times[date]);
    } else if (date > 1) {
      match_past_barrier(times[date - 1], times[date]);
    }
  }
}

double BarrierHedge::value(double time, double price) const {
  double total = 0;
  for (const GapOption& option : options_) {
    if (option.expiry < time - same_date) break;
    total += option_value(option, time, price);
  }
  return total;
}

double BarrierHedge::option_value(const GapOption& option, double time, double price) const {
  const double start = time > option.expiry - same_date ? option.expiry : time;
  const double forward = price * std::exp(underlying_.carry(start, option.expiry));
  const double deviation = std::sqrt(std::max(variance_.total(start, option.expiry), 0.0));
  double worth = 0;
  if (option.slope != 0) {
    worth += option.slope * option.sign * black(option.sign, forward, option.strike, deviation);
  }
  if (option.cash != 0) {
    worth += option.cash * black_cash_digital(option.sign, forward, option.strike, deviation);
  }
  return underlying_.discount(start, option.expiry) * worth;
}

BarrierHedge::GapOption BarrierHedge::vanilla() const {
  const double sign = payoff_.sign();
  return {maturity_, sign, payoff_.strike(), sign, 0};
}

/// Chung and Shackleton's (2005) portfolio 2. Past the barrier an out swaps its vanilla for the
/// rebate, and an in does the reverse.
void BarrierHedge::match_at_maturity() {
  const double amount = knocks_out_ ? -1 : 1;
  const double sign = payoff_.sign();
  const double strike = payoff_.strike();
  const double level = barrier_.level;
  const auto add_linear_payoff_past = [&](double edge, double units) {
    options_.push_back({maturity_, outward_, edge, units * sign, units * sign * (edge - strike)});
  };
  const double farther = outward_ * (strike - level) > 0 ? strike : level;
  if (sign == outward_) {
    add_linear_payoff_past(farther, amount);
  } else if (farther != level) {
    add_linear_payoff_past(level, amount);
    add_linear_payoff_past(strike, -amount);
  }
  options_.push_back({maturity_, outward_, level, 0, -amount * barrier_.rebate});
}

/// Derman, Ergener and Kani (1995): adds options struck at the barrier, in the amount that gives
/// the portfolio the contract's value on the barrier at `time`.
void BarrierHedge::match_on_barrier(double time, double expiry) {
  const double level = barrier_.level;
  GapOption option{expiry, outward_, level, outward_, 0};
  const double unit = option_value(option, time, level);
  // With no variance, or a drift that swamps it, the option is worthless and would be held in
  // such amounts that its own error would ruin the control.
  const double usual =
      level * underlying_.discount(time, expiry) * std::sqrt(variance_.total(time, expiry));
  if (!(usual > 0 && unit > 0.01 * std::min(usual, level))) return;
  option.slope *= shortfall(time, level) / unit;
  options_.push_back(option);
}

/// A discrete barrier's error comes from the jump in value on each date, which options struck at
/// the barrier lack. So this adds a digital too, to give the contract's value at the barrier and
/// one deviation past it. The deviation is that until the `next` hedge date.
void BarrierHedge::match_past_barrier(double time, double next) {
  const double level = barrier_.level;
  const double deviation = std::clamp(std::sqrt(variance_.total(time, next)), 1e-6, 1.0);
  const double past = level * std::exp(outward_ * deviation);
  const double jump = shortfall(time, level);
  options_.push_back(
      {time, outward_, level, (shortfall(time, past) - jump) / (past - level), jump});
}

/// What the portfolio lacks of the contract's value after a breach.
double BarrierHedge::shortfall(double time, double price) const {
  const double wanted = knocks_out_ ? barrier_.rebate : vanilla_value(time, price);
  return wanted - value(time, price);
}

}  // namespace variate
