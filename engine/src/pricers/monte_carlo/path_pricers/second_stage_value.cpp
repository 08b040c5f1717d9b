#include "pricers/monte_carlo/path_pricers/second_stage_value.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "pricers/analytic/black.hpp"
#include "pricers/analytic/exact.hpp"
#include "pricers/analytic/fourier_value.hpp"
#include "pricers/monte_carlo/processes/path_model.hpp"
#include "variate/input_error.hpp"

namespace variate::monte_carlo {
namespace {

/// Jumps can leave a sharp bend in the value, and one transform serves all the nodes of a row.
constexpr int transform_nodes = 161;
constexpr int other_nodes = 65;
constexpr int variance_nodes = 17;
/// Beyond this log moneyness, every model agrees with Black's formula to rounding.
constexpr double farthest_moneyness = 30;

/// The curve of the periods from `start` to each later change, and to `end`.
Curve curve_from(const TermStructure& rates, double start, double end, bool of_variance) {
  std::vector<double> times = rates.changes_before(end);
  times.push_back(end);
  std::vector<CurvePoint> points;
  for (const double time : times) {
    if (time <= start + same_date && time < end) continue;
    const double mean = rates.average(start, time);
    points.push_back({time - start, of_variance ? std::sqrt(std::max(mean, 0.0)) : mean});
  }
  return points;
}

/// The second stage as a put, seen from its own first day. Cash that only shifts the price is in
/// its strike instead.
Problem second_stage_put(const Problem& problem) {
  const Underlying underlying = problem.underlying();
  const double start = problem.product.first_stage->end;
  const double end = problem.maturity();
  const double strike =
      problem.product.payoff.strike() - underlying.price_map(end, Side::after).shift;
  Problem later{{end - start, Payoff::vanilla(Right::put, strike)},
                {.spot = strike > 0 ? strike : problem.market.spot,
                 .rate = curve_from(underlying.rate(), start, end, false),
                 .yield = curve_from(underlying.yield(), start, end, false),
                 .dividend_model = problem.market.dividend_model},
                problem.dynamics};
  if (problem.dynamics.volatility) {
    later.dynamics.volatility = curve_from(problem.dynamics.variance(), start, end, true);
  }
  for (Dividend dividend : problem.market.dividends) {
    dividend.time -= start;
    if (dividend.time > same_date && (dividend.fraction || underlying.has_spot_dividends())) {
      later.market.dividends.push_back(dividend);
    }
  }
  return later;
}

bool needs_table(const Problem& later) {
  return later.underlying().has_spot_dividends() ||
         (!later.dynamics.is_black_scholes() && later.product.payoff.strike() > 0);
}

/// Lagrange's cubic through the four nodes around a place, which is held within the nodes.
struct Cubic {
  Cubic(double place, int size) {
    place = std::fmin(std::fmax(place, 0), size - 1);
    first = std::clamp(static_cast<int>(place) - 1, 0, size - 4);
    const double x = place - first;
    weights = {-(x - 1) * (x - 2) * (x - 3) / 6, x * (x - 2) * (x - 3) / 2,
               -x * (x - 1) * (x - 3) / 2, x * (x - 1) * (x - 2) / 6};
  }

  int first;
  std::array<double, 4> weights;
};

}  // namespace

double cash_after_first_stage(const Problem& problem) {
  const Underlying underlying = problem.underlying();
  const double maturity = problem.maturity();
  double cash = 0;
  for (const Underlying::Payment& payment : underlying.payments()) {
    if (payment.time <= problem.product.first_stage->end + same_date) continue;
    cash += payment.fall * std::exp(underlying.carry(payment.time, maturity));
  }
  return cash * underlying.price_map(maturity, Side::after).scale;
}

bool SecondStageValue::suits(const Problem& problem) {
  const Problem later = second_stage_put(problem);
  return !needs_table(later) || has_fourier_value(later) || has_exact_value(later);
}

double SecondStageValue::work(const Problem& problem) {
  const Problem later = second_stage_put(problem);
  if (!needs_table(later)) return 0;
  const double rows = later.dynamics.has_stochastic_variance() ? variance_nodes : 1;
  if (has_fourier_value(later)) return rows * 3e6;
  const Underlying underlying = later.underlying();
  const double dividends = underlying.has_spot_dividends() ? underlying.payments().size() : 0;
  const double per_node = later.dynamics.lognormal_variance ? 5e5 : 1e5;
  return rows * other_nodes * (per_node + 2e6 * std::max(dividends - 1, 0.0));
}

double SecondStageValue::bias(const Problem& problem) {
  return needs_table(second_stage_put(problem)) ? 1e-5 * log_deviation(problem) * problem.scale()
                                                : 0;
}

SecondStageValue::SecondStageValue(const Problem& problem) : sign_(problem.product.payoff.sign()) {
  Problem later = second_stage_put(problem);
  const Underlying underlying = later.underlying();
  const double life = later.maturity();
  strike_ = later.product.payoff.strike() + cash_after_first_stage(problem);
  discount_ = underlying.discount(0, life);
  growth_ = underlying.price_map(life, Side::after).scale * std::exp(underlying.carry(0, life));
  variance_base_ = std::pow(twin_volatility(later), 2) * life;
  if (!needs_table(later)) return;

  variance_base_ = std::max(variance_base_, 1e-8);
  if (later.dynamics.has_stochastic_variance()) plan_variances(problem);
  const bool by_transform = has_fourier_value(later);
  // Parity turns the put's correction into the call's, unless cash can exhaust the price.
  if (sign_ > 0 && underlying.has_spot_dividends()) {
    later.product.payoff = Payoff::vanilla(Right::call, later.product.payoff.strike());
  }
  const double least_deviation =
      variances_.size > 1 ? std::exp(0.5 * variances_.first) : deviation(0);
  width_ = by_transform ? 0.25 : 1;
  const double reach = std::asinh((3 / least_deviation + 12) / width_);
  const int nodes = by_transform ? transform_nodes : other_nodes;
  moneyness_ = {-reach, 2 * reach / (nodes - 1), nodes};
  for (int row = 0; row < variances_.size; ++row) {
    const double excess = std::max(std::exp(variances_.at(row)) - variance_base_, 0.0);
    add_row(later, variances_.size > 1 ? excess / variance_slope_ : 0);
  }
}

/// The rows run from a variance that few paths fall under to one that few pass.
void SecondStageValue::plan_variances(const Problem& problem) {
  const double start = problem.product.first_stage->end;
  const double life = problem.maturity() - start;
  double lowest = 0;
  double highest = 0;
  if (const auto& model = problem.dynamics.square_root_variance) {
    const auto memory = [&](double time) {
      const double rate = std::max(model->kappa * time, 1e-100);
      return -time * std::expm1(-rate) / rate;
    };
    const double usual = std::max({model->v0, model->theta, 1e-8});
    variance_slope_ = memory(life);
    variance_base_ =
        std::max(model->theta * (life - variance_slope_), 1e-3 * usual * variance_slope_);
    highest = std::pow(1.1 * std::sqrt(usual) + 2.5 * model->xi * std::sqrt(memory(start)), 2);
  } else {
    const LognormalVariance& lognormal = *problem.dynamics.lognormal_variance;
    const double spread = lognormal.xi * std::sqrt(std::max(start, 0.0));
    const double usual = std::max(lognormal.v0, 1e-8);
    variance_slope_ = life;
    variance_base_ = 1e-4 * usual * life;
    lowest = 0.9 * usual * std::exp(-spread * (4.5 + 0.5 * spread));
    highest = 1.1 * usual * std::exp(std::min(4.5 * spread, 8.0));
  }
  const double first = 2 * std::log(deviation(lowest));
  variances_ = {first, (2 * std::log(deviation(highest)) - first) / (variance_nodes - 1),
                variance_nodes};
}

void SecondStageValue::add_row(Problem later, double variance) {
  if (auto& model = later.dynamics.square_root_variance) model->v0 = variance;
  if (auto& model = later.dynamics.lognormal_variance) model->v0 = variance;
  const double spread = deviation(variance);
  std::vector<double> ratios;
  for (int node = 0; node < moneyness_.size; ++node) {
    const double moneyness = width_ * spread * std::sinh(moneyness_.at(node));
    ratios.push_back(std::exp(std::clamp(moneyness, -farthest_moneyness, farthest_moneyness)));
  }
  // Where the model has a transform its values scale with the price, so strikes can stand for
  // spots.
  std::vector<Estimate> values;
  if (has_fourier_value(later)) {
    later.market.spot = 1 / growth_;
    values = fourier_values(later, ratios, 1e-7 * spread);
    if (values.empty()) {
      throw InputError("model.kind",
                       "The second option's value takes too long to find under this model, which "
                       "has very many jumps and almost no other variance.");
    }
  }
  const double sign = later.product.payoff.sign();
  for (int node = 0; node < moneyness_.size; ++node) {
    const double forward = 1 / ratios[node];
    later.market.spot = strike_ * forward / growth_;
    const double approximate = black(sign, forward, 1, spread);
    const double value = !values.empty()          ? values[node].value * forward / discount_
                         : has_exact_value(later) ? exact_value(later).value / strike_ / discount_
                                                  : approximate;
    corrections_.push_back(value - approximate);
  }
  // Far above the strike, the forward would magnify the values' errors.
  double* row = &corrections_[corrections_.size() - ratios.size()];
  for (int node = moneyness_.size - 2; node >= 0; --node) {
    if (ratios[node] < 1e-4) row[node] = sign > 0 ? row[node + 1] : 0;
  }
}

double SecondStageValue::deviation(double variance) const {
  return std::sqrt(variance_base_ + variance_slope_ * variance);
}

double SecondStageValue::correction(double forward, double variance) const {
  const double spread = deviation(variance);
  const double place = std::asinh(std::log(strike_ / forward) / (width_ * spread));
  const Cubic along((place - moneyness_.first) / moneyness_.spacing, moneyness_.size);
  const auto in_row = [&](int row) {
    const double* nodes = &corrections_[row * moneyness_.size + along.first];
    double sum = 0;
    for (int node = 0; node < 4; ++node) sum += along.weights[node] * nodes[node];
    return sum;
  };
  if (variances_.size == 1) return in_row(0);
  const Cubic across((2 * std::log(spread) - variances_.first) / variances_.spacing,
                     variances_.size);
  double sum = 0;
  for (int row = 0; row < 4; ++row) sum += across.weights[row] * in_row(across.first + row);
  return sum;
}

double SecondStageValue::operator()(double price, double variance) const {
  const double forward = growth_ * std::max(price, 0.0);
  const double value = black(sign_, forward, strike_, deviation(variance));
  if (corrections_.empty()) return discount_ * value;
  return discount_ * std::max(value + strike_ * correction(forward, variance), 0.0);
}

}  // namespace variate::monte_carlo
