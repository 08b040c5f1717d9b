#include "pricers/tree/exercise.hpp"

#include <optional>

#include "pricers/analytic/european.hpp"

namespace variate::tree {
namespace {

// Each of these three gives the exercise value at the nodes of one step.

/// A vanilla's, as a linear function of the mesh's ratios. It is negative out of the money.
class Intrinsic {
 public:
  Intrinsic(const Mesh& mesh, int step, PriceMap prices)
      : ratios_(mesh.ratios(step)),
        slope_(mesh.inputs().payoff.sign() * prices.scale * mesh.base(step)),
        level_(mesh.inputs().payoff.sign() * (prices.shift - mesh.inputs().payoff.strike())) {}

  double operator()(int node) const { return slope_ * ratios_[node] + level_; }

  void raise(double* values, Nodes nodes) const {
    const simd::Pair slope = simd::splat(slope_);
    const simd::Pair level = simd::splat(level_);
    const double* const ratios = ratios_;
    for (int node = nodes.first; node <= nodes.last; node += 2) {
      const simd::Pair exercise_value = slope * simd::load(ratios + node) + level;
      simd::store(values + node, simd::max(simd::load(values + node), exercise_value));
    }
  }

 private:
  const double* ratios_;
  double slope_;
  double level_;
};

/// A formula's.
class AnyPayoff {
 public:
  AnyPayoff(const Mesh& mesh, int step, PriceMap prices)
      : mesh_(mesh), step_(step), prices_(prices) {}

  double operator()(int node) const {
    return mesh_.inputs().payoff(prices_.price(mesh_.state(step_, node)));
  }

 private:
  const Mesh& mesh_;
  int step_;
  PriceMap prices_;
};

/// A vanilla's, less the European's value.
class OverEuropean {
 public:
  OverEuropean(const Mesh& mesh, int step, PriceMap prices)
      : mesh_(mesh),
        step_(step),
        intrinsic_(mesh, step, prices),
        european_(mesh.inputs().payoff, mesh.inputs().underlying, mesh.inputs().variance,
                  mesh.time(step)) {}

  double operator()(int node) const {
    const double intrinsic = intrinsic_(node);
    return intrinsic > 0 ? intrinsic - european_(mesh_.state(step_, node)) : intrinsic;
  }

 private:
  const Mesh& mesh_;
  int step_;
  Intrinsic intrinsic_;
  EuropeanValue european_;
};

/// Tests every node for exercise.
template <class ExerciseValue>
class Exercisable : public Rollback {
 public:
  explicit Exercisable(const Mesh& mesh)
      : Rollback(mesh), american_(inputs().product.is_american()) {}

  [[nodiscard]] NodeState node_state(int node) const override {
    if (exercise_step_ != step_ || !nodes().contains(node)) return NodeState::held;
    const double worth = value(node);
    return worth != 0 && (*exercise_value_)(node) >= worth ? NodeState::exercised : NodeState::held;
  }

 protected:
  static constexpr bool is_premium = std::is_same_v<ExerciseValue, OverEuropean>;

  [[nodiscard]] double payoff(double price) const override {
    return is_premium ? 0 : Rollback::payoff(price);
  }
  [[nodiscard]] double smoothed(double time, double state) const override {
    return is_premium ? 0 : Rollback::smoothed(time, state);
  }
  [[nodiscard]] double on_fine_node(double price, double held) const override {
    return american_ ? std::max(held, payoff(price)) : held;
  }
  void on_step() override {
    if (american_) on_exercise_date(prices_now());
  }
  void on_exercise_date(PriceMap prices) override {
    const ExerciseValue& exercise_value = exercise_value_.emplace(mesh_, step_, prices);
    exercise_step_ = step_;
    if constexpr (std::is_same_v<ExerciseValue, Intrinsic>) {
      exercise_value.raise(values_, nodes());
    } else {
      for (int node = nodes().first; node <= nodes().last; ++node) {
        values_[node] = std::max(values_[node], exercise_value(node));
      }
    }
  }

  /// At the latest step that allowed exercise.
  std::optional<ExerciseValue> exercise_value_;
  int exercise_step_ = -1;

 private:
  bool american_;
};

/// An American vanilla that is exercised at every node past one boundary. It keeps values only
/// for the nodes that are held, and looks for each step's boundary beside the last one.
template <class ExerciseValue>
class OneBoundary final : public Exercisable<ExerciseValue> {
  using Base = Exercisable<ExerciseValue>;
  using Base::mesh_, Base::exercise_value_, Base::exercise_step_, Base::step_, Base::values_;

 public:
  explicit OneBoundary(const Mesh& mesh)
      : Base(mesh), held_(mesh.nodes(step_)), is_put_(mesh.inputs().payoff.sign() < 0) {}

  [[nodiscard]] double value(int node) const override {
    node = mesh_.nodes(step_).nearest(node);
    return held_.contains(node) ? values_[node] : (*exercise_value_)(node);
  }

  void step_back() override {
    if (step_ == mesh_.steps()) {
      Base::step_back();
      held_ = mesh_.nodes(step_);
      return;
    }
    const Nodes row = mesh_.nodes(step_ - 1);
    Nodes parents = parents_of_held(row);
    const int last_child = parents.last + mesh_.branches() - 1;
    for (int node = std::min(held_.first - 1, last_child); node >= parents.first; --node) {
      values_[node] = value(node);
    }
    for (int node = std::max(held_.last + 1, parents.first); node <= last_child; ++node) {
      values_[node] = value(node);
    }
    this->take_expectations(parents);
    const ExerciseValue exercise_value(mesh_, step_ - 1, {});
    if (is_put_) {
      parents.first = last_held(exercise_value, row, parents.first, -1);
    } else {
      parents.last = last_held(exercise_value, row, parents.last, 1);
    }
    held_ = parents;
    exercise_value_.emplace(exercise_value);
    exercise_step_ = --step_;
  }

 private:
  /// With one more on the side of the boundary, which is nearly always where the search ends.
  [[nodiscard]] Nodes parents_of_held(Nodes row) const {
    const Nodes children = mesh_.nodes(step_);
    return {held_.first > children.first ? row.nearest(held_.first - mesh_.branches()) : row.first,
            held_.last < children.last ? row.nearest(held_.last + 1) : row.last};
  }

  /// Searches both ways from `start`, the farthest node whose expectation has been taken.
  int last_held(const ExerciseValue& exercise_value, Nodes row, int start, int outward) {
    int node = start;
    while (row.contains(node) && exercise_value(node) > values_[node]) node -= outward;
    if (node != start) return node;
    for (; row.contains(node + outward); node += outward) {
      const double held = this->continuation(node + outward);
      if (exercise_value(node + outward) > held) break;
      values_[node + outward] = held;
    }
    return node;
  }

  Nodes held_;
  bool is_put_;
};

template <class ExerciseValue>
std::unique_ptr<Claim> make_vanilla(const Mesh& mesh) {
  if (mesh.has_valid_probabilities() && has_one_boundary(mesh.inputs()))
    return std::make_unique<OneBoundary<ExerciseValue>>(mesh);
  return std::make_unique<Exercisable<ExerciseValue>>(mesh);
}

}  // namespace

bool has_one_boundary(const Inputs& inputs) {
  const Underlying& underlying = inputs.underlying;
  const TermStructure& forgone = inputs.payoff.sign() < 0 ? underlying.yield() : underlying.rate();
  return inputs.product.is_american() && inputs.has_equal_steps() && !underlying.has_dividends() &&
         forgone.rate_at(0) >= 0;
}

std::unique_ptr<Claim> make_option(const Mesh& mesh) {
  if (mesh.inputs().payoff.shape() == Payoff::Shape::vanilla) return make_vanilla<Intrinsic>(mesh);
  return std::make_unique<Exercisable<AnyPayoff>>(mesh);
}

std::unique_ptr<Claim> make_premium(const Mesh& mesh) { return make_vanilla<OverEuropean>(mesh); }

}  // namespace variate::tree
