#include "pricers/tree/two_stages.hpp"

#include <algorithm>
#include <cmath>

namespace variate::tree {
namespace {

/// A European's values where the first stage ends, at the nodes of that step from the lowest.
class SecondStage final : public Rollback {
 public:
  static std::vector<double> values(const Mesh& mesh, const Payoff& payoff) {
    SecondStage stage(mesh, payoff);
    for (stage.start(); stage.kept_.empty();) stage.step_back();
    return std::move(stage.kept_);
  }

 private:
  SecondStage(const Mesh& mesh, const Payoff& payoff) : Rollback(mesh, payoff) {}

  void on_stage_end(double /*date*/, PriceMap /*prices*/) override {
    kept_.assign(values_ + nodes().first, values_ + nodes().last + 1);
  }

  std::vector<double> kept_;
};

class TwoStages final : public Rollback {
 public:
  explicit TwoStages(const Mesh& mesh) : Rollback(mesh), stage_(*inputs().product.first_stage) {}

 private:
  void on_stage_end(double date, PriceMap prices) override {
    switch (stage_.kind) {
      case FirstStage::Kind::option_on_value: return take_option_on_value(date);
      case FirstStage::Kind::choice: return choose();
      case FirstStage::Kind::strike_setting: return set_strikes(date, prices);
    }
  }

  void take_option_on_value(double date) {
    // The strike is paid on its own date, wherever the step is.
    const double discount = inputs().underlying.discount(time(), date);
    for (int node = nodes().first; node <= nodes().last; ++node) {
      values_[node] = discount * stage_.payoff(values_[node] / discount);
    }
  }

  void choose() {
    const std::vector<double> other = SecondStage::values(mesh_, stage_.payoff);
    for (int node = nodes().first; node <= nodes().last; ++node) {
      values_[node] = std::max(values_[node], other[node - nodes().first]);
    }
  }

  void set_strikes(double date, PriceMap prices) {
    const auto [first, last] = nodes();
    const double growth = std::exp(inputs().underlying.carry(time(), date));
    const auto struck_at = [&, lowest = first](int node) {
      Payoff option = inputs().payoff;
      option.set_strike(option.strike() * prices.price(growth * mesh_.state(step_, node)));
      return SecondStage::values(mesh_, option)[node - lowest];
    };
    if (inputs().underlying.has_cash()) {
      for (int node = first; node <= last; ++node) values_[node] = struck_at(node);
      return;
    }
    // Without cash dividends the value is in proportion to the price (Rubinstein 1991).
    const int middle = (first + last) / 2;
    const double share = struck_at(middle) / mesh_.state(step_, middle);
    for (int node = first; node <= last; ++node) values_[node] = share * mesh_.state(step_, node);
  }

  const FirstStage& stage_;
};

}  // namespace

std::unique_ptr<Claim> make_two_stages(const Mesh& mesh) {
  return std::make_unique<TwoStages>(mesh);
}

}  // namespace variate::tree
