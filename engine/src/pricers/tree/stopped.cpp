#include "pricers/tree/stopped.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "pricers/control/twin.hpp"

namespace variate::tree {
namespace {

/// Touching counts, so a node that is on the level but for rounding must count too.
double with_slack(double level, bool above) { return level * (above ? 1 - 1e-13 : 1 + 1e-13); }

/// The nodes whose states are at or past this one.
Nodes nodes_past(const Mesh& mesh, int step, double state, bool above) {
  const auto [first, last] = mesh.nodes(step);
  const double* const ratios = mesh.ratios(step);
  const double ratio = state / mesh.base(step);
  const auto split =
      static_cast<int>(std::lower_bound(ratios + first, ratios + last + 1, ratio) - ratios);
  return above ? Nodes{split, last} : Nodes{first, split - 1};
}

/// Monitors the barriers at every step, or on their dates.
class Monitored : public Rollback {
 public:
  Monitored(const Mesh& mesh, TestedBarriers tested)
      : Rollback(mesh),
        product_(inputs().product),
        knocks_out_(product_.knock == Knock::out),
        discrete_(!product_.observations.empty()),
        tested_(std::move(tested)) {
    for (BarrierLevel& barrier : tested_)
      barrier.level = with_slack(barrier.level, barrier.is_up());
  }

  [[nodiscard]] NodeState node_state(int node) const override {
    bool past =
        monitored_step_ == step_ && (breached_[0].contains(node) || breached_[1].contains(node));
    if (step_ == mesh_.steps()) {
      const PriceMap prices = inputs().underlying.price_map(time(), Side::after);
      past = past || breached_at_maturity(prices.price(mesh_.state(step_, node))) != nullptr;
    }
    return past ? NodeState::past_barrier : NodeState::held;
  }

 protected:
  [[nodiscard]] virtual double unbreached_payoff(double price) const = 0;
  /// `price` is the level itself if the barrier is monitored continuously.
  [[nodiscard]] virtual double breached_value(const BarrierLevel& barrier, double time,
                                              double price) const = 0;

  /// Sets the values of nodes that are past a barrier.
  virtual void stop(Nodes past, const BarrierLevel& barrier, double time, PriceMap prices) {
    if (past.first > past.last) return;
    const double on_level = discrete_ ? 0 : breached_value(barrier, time, barrier.level);
    if (!discrete_ && !is_exercised_at_breach()) {
      std::fill(values_ + past.first, values_ + past.last + 1, on_level);
      return;
    }
    for (int node = past.first; node <= past.last; ++node) {
      const double price = prices.price(mesh_.state(step_, node));
      values_[node] =
          discrete_ ? breached_value(barrier, time, price) : on_level + overshoot(barrier, price);
    }
  }

  void on_step() override {
    if (!discrete_) on_observation(time(), prices_now());
  }

  /// Raises a row of this step's values to the exercise value.
  void exercise(double* values, PriceMap prices) const {
    const double* const ratios = mesh_.ratios(step_);
    const double sign = product_.payoff.sign();
    const double slope = sign * prices.scale * mesh_.base(step_);
    const double level = sign * (prices.shift - product_.payoff.strike());
    for (int node = nodes().first, last = nodes().last; node <= last; ++node) {
      values[node] = std::max(values[node], slope * ratios[node] + level);
    }
  }

  const Product& product_;
  bool knocks_out_;
  bool discrete_;
  /// Whether a breached node holds the vanilla at its own price, wherever the level is.
  bool turns_into_vanilla_ = false;

 private:
  [[nodiscard]] bool is_exercised_at_breach() const {
    return knocks_out_ && product_.is_american();
  }
  /// An American is exercised at the node's own price, and its controls are paid that extra too.
  /// It vanishes with the spacing, so their exact values stand.
  [[nodiscard]] double overshoot(const BarrierLevel& barrier, double price) const {
    if (!is_exercised_at_breach()) return 0;
    return paid_at_breach(product_, barrier, price) -
           paid_at_breach(product_, barrier, barrier.level);
  }
  [[nodiscard]] const BarrierLevel* breached_at_maturity(double price) const {
    if (!observes_maturity(product_)) return nullptr;
    for (std::size_t index = 0; index < tested_.size(); ++index) {
      if (tested_[index].is_breached(price)) return &product_.barriers[index];
    }
    return nullptr;
  }
  [[nodiscard]] double payoff(double price) const final {
    const BarrierLevel* barrier = breached_at_maturity(price);
    if (barrier == nullptr) return unbreached_payoff(price);
    if (discrete_ || turns_into_vanilla_) return breached_value(*barrier, product_.maturity, price);
    return breached_value(*barrier, product_.maturity, barrier->level) + overshoot(*barrier, price);
  }
  void on_observation(double date, PriceMap prices) final {
    for (std::size_t index = 0; index < tested_.size(); ++index) {
      const BarrierLevel& tested = tested_[index];
      breached_[index] = nodes_past(mesh_, step_, prices.state(tested.level), tested.is_up());
      stop(breached_[index], product_.barriers[index], date, prices);
    }
    monitored_step_ = step_;
  }

  TestedBarriers tested_;
  std::array<Nodes, 2> breached_{{{0, -1}, {0, -1}}};
  int monitored_step_ = -1;
};

/// Pays what the contract would if its barriers were monitored at maturity alone.
std::optional<BarrierHedge> hedge_for_smoothing(const Mesh& mesh) {
  if (!mesh.is_smoothed()) return std::nullopt;
  return BarrierHedge(mesh.inputs().problem, {Control::terminal});
}

/// A knock-out with no early exercise. For a knock-in's contract, what the holder lacks of the
/// vanilla.
class KnockOut : public Monitored {
 public:
  KnockOut(const Mesh& mesh, const TestedBarriers& tested)
      : Monitored(mesh, tested), terminal_(hedge_for_smoothing(mesh)) {}

 private:
  [[nodiscard]] double unbreached_payoff(double price) const final {
    return product_.payoff(price) - (knocks_out_ ? 0 : product_.barriers[0].rebate);
  }
  [[nodiscard]] double breached_value(const BarrierLevel& barrier, double /*time*/,
                                      double price) const final {
    return knocks_out_ ? paid_at_breach(product_, barrier, price) : 0;
  }
  [[nodiscard]] double smoothed(double time, double state) const final {
    // Far past the barrier the portfolio's options cancel, and rounding can leave them negative.
    const double contract = std::max(terminal_->value(time, state), 0.0);
    return knocks_out_ ? contract : Rollback::smoothed(time, state) - contract;
  }

  std::optional<BarrierHedge> terminal_;
};

class ExercisableKnockOut final : public KnockOut {
 public:
  using KnockOut::KnockOut;

  [[nodiscard]] NodeState node_state(int node) const override {
    const NodeState state = KnockOut::node_state(node);
    if (state != NodeState::held || exercise_step_ != step_ || !nodes().contains(node))
      return state;
    const double paid = product_.payoff(exercise_prices_.price(mesh_.state(step_, node)));
    return paid > 0 && paid >= value(node) * (1 - 1e-12) ? NodeState::exercised : state;
  }

 private:
  void on_step() override {
    product_.is_american() ? on_exercise_date(prices_now()) : KnockOut::on_step();
  }
  void on_exercise_date(PriceMap prices) override {
    exercise(values_, prices);
    exercise_step_ = step_;
    exercise_prices_ = prices;
    // A continuous barrier has already been breached by then.
    KnockOut::on_step();
  }

  int exercise_step_ = -1;
  PriceMap exercise_prices_;
};

/// Only the vanilla that it turns into can be exercised, so it has no parity with the knock-out.
class ExercisableKnockIn final : public Monitored {
 public:
  ExercisableKnockIn(const Mesh& mesh, const TestedBarriers& tested)
      : Monitored(mesh, tested),
        terminal_(hedge_for_smoothing(mesh)),
        vanilla_(mesh),
        vanilla_values_(carry_along(vanilla_)) {
    turns_into_vanilla_ = true;
  }

 private:
  [[nodiscard]] double unbreached_payoff(double /*price*/) const override {
    return product_.barriers[0].rebate;
  }
  [[nodiscard]] double breached_value(const BarrierLevel& /*barrier*/, double /*time*/,
                                      double price) const override {
    return product_.payoff(price);
  }
  [[nodiscard]] double smoothed(double time, double state) const override {
    return std::max(terminal_->value(time, state), 0.0);
  }
  void stop(Nodes past, const BarrierLevel& /*barrier*/, double /*time*/,
            PriceMap prices) override {
    // An observation is applied ahead of its step's exercise, which the holder has at once.
    if (discrete_ && product_.is_american()) exercise(vanilla_values_, prices);
    for (int node = past.first; node <= past.last; ++node) values_[node] = vanilla_values_[node];
  }
  void on_step() override {
    product_.is_american() ? on_exercise_date(prices_now()) : Monitored::on_step();
  }
  void on_exercise_date(PriceMap prices) override {
    exercise(vanilla_values_, prices);
    Monitored::on_step();
  }

  std::optional<BarrierHedge> terminal_;
  Rollback vanilla_;
  double* vanilla_values_;
};

/// The vanilla less a knock-out, by the parity that holds at every node.
class KnockIn final : public Claim {
 public:
  KnockIn(const Mesh& mesh, std::unique_ptr<Claim> lacking)
      : vanilla_(mesh), lacking_(std::move(lacking)) {}

  void start() override {
    vanilla_.start();
    lacking_->start();
  }
  void step_back() override {
    vanilla_.step_back();
    lacking_->step_back();
  }
  [[nodiscard]] double value(int node) const override {
    return vanilla_.value(node) - lacking_->value(node);
  }
  [[nodiscard]] NodeState node_state(int node) const override { return lacking_->node_state(node); }
  [[nodiscard]] double continuation(int node) const override {
    return vanilla_.continuation(node) - lacking_->continuation(node);
  }

 private:
  Rollback vanilla_;
  std::unique_ptr<Claim> lacking_;
};

/// For a knock-in, again only what the hedge lacks of the vanilla. Stopping the whole at the true
/// level would give it an error that the option, which turns into the vanilla at a node, has not.
class StoppedHedge final : public Monitored {
 public:
  StoppedHedge(const Mesh& mesh, const TestedBarriers& tested, const BarrierHedge& hedge)
      : Monitored(mesh, tested), hedge_(hedge) {}

 private:
  [[nodiscard]] double unbreached_payoff(double price) const override {
    return stopped_part(inputs().maturity, price);
  }
  [[nodiscard]] double breached_value(const BarrierLevel& /*barrier*/, double time,
                                      double price) const override {
    return stopped_part(time, price);
  }
  [[nodiscard]] double smoothed(double time, double state) const override {
    return stopped_part(time, state);
  }
  [[nodiscard]] double stopped_part(double time, double price) const {
    const double whole = hedge_.value(time, price);
    return knocks_out_ ? whole : hedge_.vanilla_value(time, price) - whole;
  }

  const BarrierHedge& hedge_;
};

class ExercisedByRule final : public Rollback {
 public:
  ExercisedByRule(const Mesh& mesh, ExponentialBoundary boundary)
      : Rollback(mesh), boundary_(boundary) {}

 private:
  void on_step() override {
    const Payoff& pays = inputs().payoff;
    const Nodes past = nodes_past(mesh_, step_, boundary_.at(time()), pays.sign() > 0);
    for (int node = past.first; node <= past.last; ++node) {
      values_[node] = pays.sign() * (mesh_.state(step_, node) - pays.strike());
    }
  }

  ExponentialBoundary boundary_;
};

std::unique_ptr<Claim> knocked_in_or_out(const Mesh& mesh, std::unique_ptr<Claim> out) {
  if (mesh.inputs().product.knock == Knock::out) return out;
  return std::make_unique<KnockIn>(mesh, std::move(out));
}

}  // namespace

std::unique_ptr<Claim> make_barrier(const Mesh& mesh, const TestedBarriers& tested) {
  const Product& product = mesh.inputs().product;
  if (!product.has_early_exercise()) return make_european_barrier(mesh, tested);
  if (product.knock == Knock::in) return std::make_unique<ExercisableKnockIn>(mesh, tested);
  return std::make_unique<ExercisableKnockOut>(mesh, tested);
}

std::unique_ptr<Claim> make_european_barrier(const Mesh& mesh, const TestedBarriers& tested) {
  return knocked_in_or_out(mesh, std::make_unique<KnockOut>(mesh, tested));
}

std::unique_ptr<Claim> make_hedge(const Mesh& mesh, const TestedBarriers& tested,
                                  const BarrierHedge& hedge) {
  return knocked_in_or_out(mesh, std::make_unique<StoppedHedge>(mesh, tested, hedge));
}

std::unique_ptr<Claim> make_omberg(const Mesh& mesh, ExponentialBoundary boundary) {
  return std::make_unique<ExercisedByRule>(mesh, boundary);
}

}  // namespace variate::tree
