#include "pricers/tree/stopped.hpp"

#include <algorithm>
#include <optional>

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

/// Monitors the barrier at every step, or on its dates.
class Monitored : public Rollback {
 public:
  Monitored(const Mesh& mesh, double level)
      : Rollback(mesh),
        barrier_(*inputs().product.barrier()),
        knocks_out_(inputs().product.knock == Knock::out),
        discrete_(!inputs().product.observations.empty()),
        tested_(barrier_) {
    tested_.level = with_slack(level, barrier_.is_up());
  }

  [[nodiscard]] NodeState node_state(int node) const override {
    bool past = monitored_step_ == step_ && breached_.contains(node);
    if (step_ == mesh_.steps()) {
      const PriceMap prices = inputs().underlying.price_map(time(), Side::after);
      past = past || tested_.is_breached(prices.price(mesh_.state(step_, node)));
    }
    return past ? NodeState::past_barrier : NodeState::held;
  }

 protected:
  [[nodiscard]] virtual double unbreached_payoff(double price) const = 0;
  /// `price` is the level itself if the barrier is monitored continuously.
  [[nodiscard]] virtual double breached_value(double time, double price) const = 0;

  const BarrierLevel& barrier_;
  bool knocks_out_;
  bool discrete_;

 private:
  [[nodiscard]] double payoff(double price) const final {
    if (!tested_.is_breached(price)) return unbreached_payoff(price);
    return breached_value(inputs().maturity, discrete_ ? price : barrier_.level);
  }
  void on_step() final {
    if (discrete_) return;
    find_breaches(prices_now());
    if (breached_.first > breached_.last) return;
    std::fill(values_ + breached_.first, values_ + breached_.last + 1,
              breached_value(time(), barrier_.level));
  }
  void on_date(double date, PriceMap prices) final {
    find_breaches(prices);
    for (int node = breached_.first; node <= breached_.last; ++node) {
      values_[node] = breached_value(date, prices.price(mesh_.state(step_, node)));
    }
  }
  void find_breaches(PriceMap prices) {
    breached_ = nodes_past(mesh_, step_, prices.state(tested_.level), barrier_.is_up());
    monitored_step_ = step_;
  }

  BarrierLevel tested_;
  Nodes breached_{0, -1};
  int monitored_step_ = -1;
};

/// A knock-out. For a knock-in's contract, what the holder lacks of the vanilla.
class KnockOut final : public Monitored {
 public:
  KnockOut(const Mesh& mesh, double level) : Monitored(mesh, level) {
    if (mesh.is_smoothed()) terminal_.emplace(inputs().problem, LatticeControl{Control::terminal});
  }

 private:
  [[nodiscard]] double unbreached_payoff(double price) const override {
    return inputs().payoff(price) - (knocks_out_ ? 0 : barrier_.rebate);
  }
  [[nodiscard]] double breached_value(double /*time*/, double /*price*/) const override {
    return knocks_out_ ? barrier_.rebate : 0;
  }
  [[nodiscard]] double smoothed(double time, double state) const override {
    // Far past the barrier the portfolio's options cancel, and rounding can leave them negative.
    const double contract = std::max(terminal_->value(time, state), 0.0);
    return knocks_out_ ? contract : Rollback::smoothed(time, state) - contract;
  }

  /// Pays what the contract would if the barrier were monitored at maturity alone.
  std::optional<BarrierHedge> terminal_;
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
  StoppedHedge(const Mesh& mesh, double level, const BarrierHedge& hedge)
      : Monitored(mesh, level), hedge_(hedge) {}

 private:
  [[nodiscard]] double unbreached_payoff(double price) const override {
    return stopped_part(inputs().maturity, price);
  }
  [[nodiscard]] double breached_value(double time, double price) const override {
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

std::unique_ptr<Claim> make_barrier(const Mesh& mesh, double level) {
  return knocked_in_or_out(mesh, std::make_unique<KnockOut>(mesh, level));
}

std::unique_ptr<Claim> make_hedge(const Mesh& mesh, double level, const BarrierHedge& hedge) {
  return knocked_in_or_out(mesh, std::make_unique<StoppedHedge>(mesh, level, hedge));
}

std::unique_ptr<Claim> make_omberg(const Mesh& mesh, ExponentialBoundary boundary) {
  return std::make_unique<ExercisedByRule>(mesh, boundary);
}

}  // namespace variate::tree
