#pragma once

#include <vector>

#include "math/simd.hpp"
#include "pricers/tree/mesh.hpp"

// Backward induction on a one-factor tree. The last step may instead be taken by Black-Scholes
// (Broadie and Detemple 1996) or on a finer mesh (Figlewski and Gao 1999).

namespace variate::tree {

enum class NodeState { held, exercised, past_barrier };

/// Something valued backward through a mesh, one step at a time.
class Claim {
 public:
  Claim() = default;
  Claim(const Claim&) = delete;
  Claim& operator=(const Claim&) = delete;
  virtual ~Claim() = default;

  /// Values the nodes at maturity.
  virtual void start() = 0;
  virtual void step_back() = 0;

  /// At a node of the step that has been reached.
  [[nodiscard]] virtual double value(int node) const = 0;
  [[nodiscard]] virtual NodeState node_state(int node) const = 0;
  /// The discounted expectation at a node of the step before that.
  [[nodiscard]] virtual double continuation(int node) const = 0;
};

/// A claim held as one row of values, which each step overwrites. It takes the expectations and
/// the "spot" dividends. A subclass says what is paid, and what the holder or the barrier does.
class Rollback : public Claim {
 public:
  explicit Rollback(const Mesh& mesh) : Rollback(mesh, mesh.inputs().payoff) {}
  /// Keeps a reference to the payoff.
  Rollback(const Mesh& mesh, const Payoff& payoff);

  void start() override;
  void step_back() override;
  [[nodiscard]] double value(int node) const override { return values_[nodes().nearest(node)]; }
  [[nodiscard]] NodeState node_state(int /*node*/) const override { return NodeState::held; }
  [[nodiscard]] double continuation(int node) const override;

 protected:
  /// At maturity.
  [[nodiscard]] virtual double payoff(double price) const { return payoff_(price); }
  /// The payoff's Black-Scholes value one step before maturity.
  [[nodiscard]] virtual double smoothed(double time, double state) const;
  /// The value at a node of the fine mesh, given that of position on.
  [[nodiscard]] virtual double on_fine_node(double /*price*/, double held) const { return held; }
  /// Called at every step.
  virtual void on_step() {}
  // Each of these is called on the step nearest its date, with the prices on that date.
  virtual void on_exercise_date(PriceMap /*prices*/) {}
  virtual void on_observation(double /*date*/, PriceMap /*prices*/) {}
  virtual void on_stage_end(double /*date*/, PriceMap /*prices*/) {}

  /// Gives another claim this one's expectations and dividends, event by event, so that the calls
  /// above can read and change its values too. They are returned, indexed by node.
  double* carry_along(Rollback& other) {
    companion_ = &other;
    return other.values_;
  }

  [[nodiscard]] const Inputs& inputs() const { return mesh_.inputs(); }
  [[nodiscard]] Nodes nodes() const { return mesh_.nodes(step_); }
  [[nodiscard]] double time() const { return mesh_.time(step_); }
  /// A node on a dividend's date is before its payment.
  [[nodiscard]] PriceMap prices_now() const {
    return inputs().underlying.price_map(time(), Side::before);
  }

  /// Overwrites these nodes with the expectations of their children, and spoils the next three.
  void take_expectations(Nodes parents) {
    const PerBranch& weights = mesh_.weights(step_ - 1);
    const simd::Pair low = simd::splat(weights[0]);
    const simd::Pair next = simd::splat(weights[1]);
    const double* const end = values_ + parents.last;
    if (mesh_.branches() == 2) {
      for (double* at = values_ + parents.first; at <= end; at += 4) {
        const simd::Pair first = low * simd::load(at) + next * simd::load(at + 1);
        const simd::Pair second = low * simd::load(at + 2) + next * simd::load(at + 3);
        simd::store(at, first);
        simd::store(at + 2, second);
      }
      return;
    }
    const simd::Pair top = simd::splat(weights[2]);
    for (double* at = values_ + parents.first; at <= end; at += 2) {
      simd::store(at, low * simd::load(at) + next * simd::load(at + 1) + top * simd::load(at + 2));
    }
  }

  const Mesh& mesh_;
  int step_;
  /// Indexed by node.
  double* values_;

 private:
  [[nodiscard]] bool has_fine_mesh(int node) const;
  [[nodiscard]] double on_fine_mesh(double state) const;
  void pay_at_maturity();
  void discount_one_step();
  void apply_events();
  void apply_event(const Event& event);
  void apply_cash_dividend(double amount);

  const Payoff& payoff_;
  Rollback* companion_ = nullptr;
  std::vector<double> storage_;
  std::vector<double> scratch_;
  /// The states at which the payoff has a kink or a jump, if there is a fine mesh.
  std::vector<double> breaks_;
  /// How many of the mesh's events are still to be applied.
  std::size_t events_left_;
};

}  // namespace variate::tree
