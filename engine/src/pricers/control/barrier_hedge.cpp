#include "pricers/control/barrier_hedge.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "pricers/analytic/black.hpp"
#include "pricers/control/twin.hpp"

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
  if (!observes_maturity(problem.product)) times.push_back(span);
  return times;
}

/// +1 for an upper barrier.
double outward_of(const BarrierLevel& barrier) { return barrier.is_up() ? 1 : -1; }

}  // namespace

BarrierHedge::BarrierHedge(const Problem& problem, const LatticeControl& control)
    : product_(problem.product),
      knocks_out_(product_.knock == Knock::out),
      discrete_(!product_.observations.empty()),
      underlying_(problem.underlying()),
      variance_(problem.dynamics.variance()) {
  const std::vector<BarrierLevel>& barriers = product_.barriers;
  // First, what a path that never breaches is paid.
  options_.push_back(knocks_out_ ? vanilla()
                                 : GapOption{product_.maturity, 1, 0, 0, barriers[0].rebate});
  // The published hedge, of a European with one barrier, holds no digitals.
  const bool published =
      barriers.size() == 1 && product_.payoff.is_vanilla() && !product_.has_early_exercise();
  for (const BarrierLevel& barrier : barriers) {
    if (control.kind == Control::terminal || discrete_) {
      if (observes_maturity(product_)) match_at_maturity(barrier);
    } else if (!published) {
      match_just_before_maturity(barrier);
    }
  }
  if (control.kind == Control::terminal) return;
  const std::vector<double> times = hedge_times(problem, control.hedge_dates);
  for (std::size_t date = times.size() - 1; date > 0; --date) {
    if (!discrete_) {
      match_on_barriers(times[date - 1], times[date]);
    } else if (date > 1) {
      for (const BarrierLevel& barrier : barriers) {
        match_past_barrier(barrier, times[date - 1], times[date]);
      }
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
  const Payoff& payoff = product_.payoff;
  if (payoff.is_constant()) return {product_.maturity, 1, 0, 0, payoff.cash()};
  return {product_.maturity, payoff.sign(), payoff.strike(), payoff.sign(), 0};
}

/// Adds the part that lies past the barrier of a call or put with this strike.
void BarrierHedge::add_vanilla_past(const BarrierLevel& barrier, double strike, double amount) {
  const double sign = product_.payoff.sign();
  const double outward = outward_of(barrier);
  const auto add_linear_payoff_past = [&](double edge, double units) {
    options_.push_back(
        {product_.maturity, outward, edge, units * sign, units * sign * (edge - strike)});
  };
  const double farther = outward * (strike - barrier.level) > 0 ? strike : barrier.level;
  if (sign == outward) {
    add_linear_payoff_past(farther, amount);
  } else if (farther != barrier.level) {
    add_linear_payoff_past(barrier.level, amount);
    add_linear_payoff_past(strike, -amount);
  }
}

/// Chung and Shackleton's (2005) portfolio 2. Past the barrier an out swaps its vanilla for the
/// rebate, and an in does the reverse.
void BarrierHedge::match_at_maturity(const BarrierLevel& barrier) {
  const double amount = knocks_out_ ? -1 : 1;
  const Payoff& payoff = product_.payoff;
  if (payoff.is_vanilla()) add_vanilla_past(barrier, payoff.strike(), amount);
  if (knocks_out_ && product_.is_american()) {
    // What exercise pays beyond the rebate.
    add_vanilla_past(barrier, payoff.strike() + payoff.sign() * barrier.rebate, 1);
  }
  options_.push_back({product_.maturity, outward_of(barrier), barrier.level, 0,
                      amount * (payoff.cash() - barrier.rebate)});
}

/// Carr, Ellis and Gupta (1998): on its own strike a digital is worth about half its cash, right up
/// to expiry. Calls and puts, which are then worthless, cannot stand in for it.
void BarrierHedge::match_just_before_maturity(const BarrierLevel& barrier) {
  options_.push_back({product_.maturity, outward_of(barrier), barrier.level, 0,
                      2 * shortfall(barrier, product_.maturity, barrier.level)});
}

/// Derman, Ergener and Kani (1995): adds options struck at each barrier, in the amounts that give
/// the portfolio the contract's value on the barriers at `time`.
void BarrierHedge::match_on_barriers(double time, double expiry) {
  const double deviation = std::sqrt(variance_.total(time, expiry));
  std::vector<GapOption> added;
  std::array<double, 2> wanted{};
  for (const BarrierLevel& barrier : product_.barriers) {
    const double level = barrier.level;
    const GapOption option{expiry, outward_of(barrier), level, outward_of(barrier), 0};
    // With no variance, or a drift that swamps it, the option is worthless and would be held in
    // such amounts that its own error would ruin the control.
    const double usual = level * underlying_.discount(time, expiry) * deviation;
    if (!(usual > 0 && option_value(option, time, level) > 0.01 * std::min(usual, level))) continue;
    wanted[added.size()] = shortfall(barrier, time, level);
    added.push_back(option);
  }
  const auto worth = [&](int option, int on) {
    return option_value(added[option], time, added[on].strike);
  };
  if (added.size() == 1) added[0].slope *= wanted[0] / worth(0, 0);
  if (added.size() == 2) {
    const double determinant = worth(0, 0) * worth(1, 1) - worth(0, 1) * worth(1, 0);
    if (!(determinant > 0)) return;
    const double lower = (wanted[0] * worth(1, 1) - wanted[1] * worth(1, 0)) / determinant;
    added[1].slope *= (wanted[1] * worth(0, 0) - wanted[0] * worth(0, 1)) / determinant;
    added[0].slope *= lower;
  }
  options_.insert(options_.end(), added.begin(), added.end());
}

/// A discrete barrier's error comes from the jump in value on each date, which options struck at
/// the barrier lack. So this adds a digital too, to give the contract's value at the barrier and
/// one deviation past it. The deviation is that until the `next` hedge date.
void BarrierHedge::match_past_barrier(const BarrierLevel& barrier, double time, double next) {
  const double level = barrier.level;
  const double deviation = std::clamp(std::sqrt(variance_.total(time, next)), 1e-6, 1.0);
  const double past = level * std::exp(outward_of(barrier) * deviation);
  const double jump = shortfall(barrier, time, level);
  const double slope = (shortfall(barrier, time, past) - jump) / (past - level);
  options_.push_back({time, outward_of(barrier), level, slope, jump});
}

/// What the portfolio lacks of the contract's value after a breach.
double BarrierHedge::shortfall(const BarrierLevel& barrier, double time, double price) const {
  const double wanted =
      knocks_out_ ? paid_at_breach(product_, barrier, price) : vanilla_value(time, price);
  return wanted - value(time, price);
}

}  // namespace variate
