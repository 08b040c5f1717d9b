#include "pricers/analytic/transform/claim.hpp"

#include <algorithm>
#include <limits>

#include "math/normal.hpp"
#include "pricers/analytic/rounding.hpp"
#include "problem/bumps.hpp"

namespace variate::transform {
namespace {

/// The chance that a normal variable is above 0, counting half of a certain 0.
double chance_above_zero(double mean, double deviation) {
  if (deviation > 0) return normal_cdf(mean / deviation);
  return mean == 0 ? 0.5 : static_cast<double>(mean > 0);
}

}  // namespace

double Claim::least() const {
  return jump == 0 && !is_decided() ? std::max(asset + cash, 0.0) : std::min({cash, jump, 0.0});
}

double Claim::most() const { return std::max(asset, 0.0) + std::max(cash, 0.0); }

Estimate Claim::confine(Estimate estimate) const {
  const double width = most() - least() + formula_rounding * size();
  if (!std::isfinite(estimate.value)) return {least(), width};
  return {std::clamp(estimate.value, least(), most()), std::fmin(estimate.error, width)};
}

std::vector<Claim> claims_on(const Payoff& payoff, std::span<const double> strikes, double discount,
                             double forward, double shift) {
  std::vector<Claim> claims;
  claims.reserve(strikes.size());
  const double sign = payoff.sign();
  for (const double strike : strikes) {
    const double level = strike - shift;
    const double log_strike =
        level > 0 ? std::log(level / forward) : -std::numeric_limits<double>::infinity();
    const auto add = [&](double shares, double cash, double jump) {
      claims.push_back({sign, log_strike, discount * shares * forward, discount * cash,
                        discount * jump, discount * shares * level});
    };
    switch (payoff.shape()) {
      case Payoff::Shape::cash_digital: add(0, payoff.cash(), payoff.cash()); break;
      case Payoff::Shape::asset_digital: add(1, shift, strike); break;
      default: add(sign, -sign * level, 0);
    }
  }
  return claims;
}

std::vector<Claim> claims_on(const Payoff& payoff, std::span<const double> strikes,
                             const Underlying& underlying) {
  const double maturity = underlying.maturity();
  const PriceMap map = underlying.price_map(maturity, Side::after);
  const double growth = map.scale * std::exp(underlying.carry(0, maturity));
  return claims_on(payoff, strikes, underlying.discount(0, maturity),
                   growth * underlying.initial_state(), map.shift);
}

std::vector<Claim> outermost(std::span<const Claim> claims) {
  std::vector<Claim> ends;
  for (const Claim& claim : claims) {
    if (claim.is_decided() || claim.size() == 0) continue;
    if (ends.empty()) ends = {claim, claim};
    if (claim.log_strike < ends[0].log_strike) ends[0] = claim;
    if (claim.log_strike > ends[1].log_strike) ends[1] = claim;
  }
  if (!ends.empty() && ends[0].log_strike == ends[1].log_strike) ends.pop_back();
  return ends;
}

double NormalPart::value(const Claim& claim) const {
  const double deviation = std::sqrt(variance);
  const double lead = mean - claim.log_strike;
  return claim.asset * std::exp(exponent(1).re) *
             chance_above_zero(claim.sign * (lead + variance), deviation) +
         claim.cash * std::exp(log_weight) * chance_above_zero(claim.sign * lead, deviation);
}

double NormalPart::forward_slope(const Claim& claim) const {
  Claim shares = claim;
  shares.cash = 0;
  if (variance == 0) return value(shares);
  const double deviation = std::sqrt(variance);
  const double density = normal_density((mean - claim.log_strike) / deviation) / deviation;
  return value(shares) + claim.sign * claim.jump * std::exp(log_weight) * density;
}

Greeks greeks_from(const Problem& problem, const Underlying& underlying, double value,
                   const Slopes& slopes) {
  const double maturity = underlying.maturity();
  const double state = underlying.initial_state();
  const double delta = slopes.forward / state;
  Greeks greeks{.delta = delta, .gamma = slopes.curvature / (state * state)};

  const std::optional<Curve>& volatility = problem.dynamics.volatility;
  if (!volatility || volatility->points.empty()) {
    const double rate = underlying.rate().rate_at(0);
    const double carry = rate - underlying.yield().rate_at(0);
    greeks.theta = rate * value - carry * underlying.spot() * delta - slopes.time;
    if (vega_parameter(problem.dynamics, maturity)) greeks.vega = slopes.volatility;
  }
  if (underlying.price_map(maturity, Side::after).shift == 0) {
    // A higher rate also lowers the present value of escrowed dividends, which raises the state.
    double escrow_slope = 0;
    for (const Underlying::Payment& payment : underlying.payments()) {
      escrow_slope += payment.time * payment.present_value;
    }
    const double by_growth = yield_follows_rate(problem.market) ? 0 : slopes.forward;
    greeks.rho = maturity * (by_growth - value) + delta * escrow_slope;
  }
  return greeks;
}

}  // namespace variate::transform
