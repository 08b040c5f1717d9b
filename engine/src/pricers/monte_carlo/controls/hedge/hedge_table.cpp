#include "pricers/monte_carlo/controls/hedge/hedge_table.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "pricers/monte_carlo/controls/hedge/delta_hedge.hpp"

// The hedge that leaves the least variance over one step: the regression of the next value on the
// price's growth. It is the delta where the value is smooth, and stays sensible beside a barrier or
// a jump in the payoff. Where the variance moves with the price, the price also hedges that share
// of the vega. Barriers fall on the nearest nodes, which costs only some of the gain.

namespace variate::monte_carlo {
namespace {

constexpr int nodes = HedgeTable::nodes;
constexpr int middle = nodes / 2;
using Column = std::array<double, nodes>;

/// Discounted to today.
struct Layer {
  Column value{};
  /// The expected product of the next date's value and the state then.
  Column product{};
  /// The slope of the value in the instantaneous variance.
  Column vega{};
};

class HedgeLattice {
 public:
  HedgeLattice(const Problem& problem, const TimeGrid& grid)
      : product_(problem.product),
        grid_(grid),
        last_(static_cast<int>(grid.size()) - 1),
        forwards_(problem, grid),
        variances_(mean_step_variances(problem, grid)),
        knocks_in_(product_.knock == Knock::in),
        unit_(problem.scale()) {
    const double variance = std::accumulate(variances_.begin(), variances_.end(), 1e-16);
    spacing = std::min(9 * std::sqrt(variance) + variance, 60.0) / (nodes - 1);
    for (int node = 0; node < nodes; ++node) growth_[node] = std::exp((node - middle) * spacing);
    if (const auto& model = problem.dynamics.square_root_variance) {
      reversion_ = model->kappa;
      leverage_ = model->rho * model->xi;
    }
    pay_at_maturity();
  }

  /// Takes the values from the next date back to this one.
  HedgeTable::OnDate step_back(int date) {
    HedgeTable::OnDate hedge;
    if (grid_[date + 1].stage_end) end_first_stage(date + 1);
    if (forwards_.market(date + 1).fall > 0) undo_dividend(date + 1);
    if (variances_[date + 1] > 0) {
      diffuse_step(date);
      if (!has_ended()) hedge.held = exposures(held_, date);
      if (knocks_in_) hedge.waiting = exposures(waiting_, date);
    }
    for (int node = 0; node < nodes; ++node) {
      const double paid =
          grid_[date].exercisable ? pay(product_.exercise_payoff(), date, node) : -HUGE_VAL;
      if (paid <= held_.value[node]) continue;
      held_.value[node] = paid;
      held_.vega[node] = 0;
    }
    if (continuous() || grid_[date].observed) apply_barriers(breaches_on(date));
    return hedge;
  }

  double spacing;

 private:
  struct Breach {
    int node;
    double paid;
  };

  [[nodiscard]] bool continuous() const { return product_.is_monitored_continuously(); }
  [[nodiscard]] bool has_stage(FirstStage::Kind kind) const {
    return product_.first_stage && product_.first_stage->kind == kind;
  }
  [[nodiscard]] bool has_ended() const {
    return has_stage(FirstStage::Kind::option_on_value) && !in_first_stage_;
  }
  [[nodiscard]] double price(int date, int node) const {
    return forwards_.market(date).map.price(forwards_.expected_state(date) * growth_[node]);
  }
  /// A formula may have no value at a price that no path reaches.
  [[nodiscard]] double pay(const Payoff& payoff, int date, int node) const {
    const double at = price(date, node);
    const double paid = payoff.is_formula() ? (*payoff.expression())(at) : payoff(at);
    return std::isfinite(paid) ? forwards_.market(date).discount * paid : 0;
  }

  void pay_at_maturity() {
    Payoff payoff = product_.payoff;
    for (int date = 0; date <= last_ && has_stage(FirstStage::Kind::strike_setting); ++date) {
      if (grid_[date].stage_end) payoff.set_strike(payoff.strike() * price(date, middle));
    }
    for (int node = 0; node < nodes; ++node) held_.value[node] = pay(payoff, last_, node);
    if (knocks_in_)
      waiting_.value.fill(forwards_.market(last_).discount * product_.barriers[0].rebate);
    if (continuous() || grid_[last_].observed) apply_barriers(breaches_on(last_));
  }

  void end_first_stage(int date) {
    in_first_stage_ = true;
    const Layer second = held_;
    const double discount = forwards_.market(date).discount;
    const Payoff& payoff = product_.first_stage->payoff;
    for (int node = 0; node < nodes; ++node) {
      if (has_stage(FirstStage::Kind::option_on_value)) {
        held_.value[node] = discount * payoff(second.value[node] / discount);
        held_.vega[node] *= held_.value[node] > 0 ? payoff.sign() : 0;
      } else if (has_stage(FirstStage::Kind::choice)) {
        // Choosing the put is selling the forward, which needs no hedge afterwards.
        held_.value[node] += pay(payoff, last_, node);
      } else {
        held_.value[node] = second.value[middle] * growth_[node];
        held_.vega[node] = second.vega[middle] * growth_[node];
      }
    }
  }

  void undo_dividend(int date) {
    const double fall = forwards_.market(date).fall / forwards_.expected_state(date);
    for (Column* column : {&held_.value, &held_.vega, &waiting_.value, &waiting_.vega}) {
      for (int node = nodes - 1; node > 0; --node) {
        const double state = std::max(growth_[node] - fall, growth_[0]);
        const double place = std::log(state / growth_[0]) / spacing;
        const int below = std::min(static_cast<int>(place), node - 1);
        (*column)[node] = std::lerp((*column)[below], (*column)[below + 1], place - below);
      }
    }
  }

  [[nodiscard]] std::vector<Breach> breaches_on(int date) const {
    std::vector<Breach> breaches;
    for (const BarrierLevel& barrier : product_.barriers) {
      const double rebate = forwards_.market(date).discount * barrier.rebate;
      const double half_node =
          continuous() ? std::exp((barrier.is_up() ? 0.5 : -0.5) * spacing) : 1;
      for (int node = 0; node < nodes; ++node) {
        if (!barrier.is_breached(half_node * price(date, node))) continue;
        const double exercise =
            product_.is_american() ? pay(product_.exercise_payoff(), date, node) : rebate;
        breaches.push_back({node, std::max(rebate, exercise)});
      }
    }
    return breaches;
  }

  void apply_barriers(const std::vector<Breach>& breaches) {
    Layer& layer = knocks_in_ ? waiting_ : held_;
    for (const auto& [node, paid] : breaches) {
      layer.value[node] = knocks_in_ ? held_.value[node] : paid;
      layer.product[node] = knocks_in_ ? held_.product[node] : paid * growth_[node];
      layer.vega[node] = knocks_in_ ? held_.vega[node] : 0;
    }
  }

  /// An explicit step that moves this share of each node's mass, and keeps the state a martingale.
  void diffuse(Column& column, double moved) const {
    const double up = moved / (1 + growth_[middle + 1]);
    double below = column[0];
    for (int node = 1; node + 1 < nodes; ++node) {
      const double here = column[node];
      column[node] += up * (column[node + 1] - here) + (moved - up) * (below - here);
      below = here;
    }
  }

  void diffuse_step(int date) {
    const double variance = variances_[date + 1];
    const double span = grid_[date + 1].span;
    const double parts = std::min(std::ceil(1.5 * variance / (spacing * spacing)), 1000.0);
    const double moved = std::min(variance / parts / (spacing * spacing), 0.7);
    const double memory = std::exp(-reversion_ * span / parts);
    const std::vector<Breach> breaches = continuous() ? breaches_on(date) : std::vector<Breach>{};
    const std::array both{&held_, &waiting_};
    const std::span layers(both.data(), knocks_in_ ? 2 : 1);
    for (Layer* layer : layers) {
      for (int node = 0; node < nodes; ++node)
        layer->product[node] = layer->value[node] * growth_[node];
    }
    for (int part = 0; part < static_cast<int>(parts); ++part) {
      for (Layer* layer : layers) {
        const Column before = layer->value;
        diffuse(layer->value, moved);
        diffuse(layer->product, moved);
        if (leverage_ == 0) continue;
        diffuse(layer->vega, moved);
        for (int node = 0; node < nodes; ++node) {
          layer->vega[node] =
              memory * layer->vega[node] + (layer->value[node] - before[node]) * span / variance;
        }
      }
      apply_barriers(breaches);
    }
  }

  [[nodiscard]] HedgeTable::Row exposures(const Layer& layer, int date) const {
    const double growth_variance = std::expm1(std::min(variances_[date + 1], 100.0));
    HedgeTable::Row row{};
    for (int node = 0; node < nodes; ++node) {
      // The ends do not move, so the nodes beside them are no guide.
      const int inner = std::clamp(node, 12, nodes - 13);
      const double covariance = layer.product[inner] / growth_[inner] - layer.value[inner];
      const double exposure =
          (covariance / growth_variance + leverage_ * layer.vega[inner]) / unit_;
      row[node] = static_cast<float>(std::fmin(std::fmax(exposure, -1e30), 1e30));
    }
    return row;
  }

  const Product& product_;
  const TimeGrid& grid_;
  int last_;
  PricePath forwards_;
  std::vector<double> variances_;
  bool knocks_in_;
  double unit_;
  double reversion_ = 0;
  double leverage_ = 0;
  bool in_first_stage_ = false;
  Column growth_{};
  Layer held_;
  Layer waiting_;
};

}  // namespace

HedgeTable::HedgeTable(const Problem& problem, const TimeGrid& grid)
    : unit_(problem.scale()), dates_(grid.size() - 1) {
  HedgeLattice lattice(problem, grid);
  density_ = 1 / lattice.spacing;
  for (int date = static_cast<int>(dates_.size()) - 1; date >= 0; --date) {
    dates_[date] = lattice.step_back(date);
  }
}

}  // namespace variate::monte_carlo
