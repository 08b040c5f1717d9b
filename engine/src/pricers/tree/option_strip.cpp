#include "pricers/tree/option_strip.hpp"

#include <algorithm>
#include <cmath>

#include "math/normal.hpp"
#include "math/roots.hpp"
#include "pricers/analytic/black.hpp"
#include "pricers/analytic/european.hpp"

namespace variate::tree {
namespace {

/// Each option pays on the step where the contract reads the price, and as the contract reads it.
class StripOnTree final : public Rollback {
 public:
  StripOnTree(const Mesh& mesh, const OptionStrip& strip)
      : Rollback(mesh),
        strip_(strip),
        final_prices_(inputs().underlying.price_map(inputs().maturity, Side::after)),
        next_(strip.options().rbegin()) {
    if (next_->expiry == inputs().maturity) final_ = *next_++;
  }

 private:
  [[nodiscard]] double payoff(double price) const override {
    return final_.pays(final_prices_.state(price));
  }
  [[nodiscard]] double smoothed(double time, double state) const override {
    return final_.amount / final_prices_.scale * Rollback::smoothed(time, state);
  }
  void on_observation(double /*date*/, PriceMap /*prices*/) override { pay(1, 1); }
  void on_stage_end(double date, PriceMap /*prices*/) override {
    const Underlying& underlying = inputs().underlying;
    pay(std::exp(underlying.carry(time(), date)), underlying.discount(time(), date));
  }
  void pay(double growth, double discount) {
    if (next_ == strip_.options().rend()) return;
    for (int node = nodes().first; node <= nodes().last; ++node) {
      values_[node] += discount * next_->pays(growth * mesh_.state(step_, node));
    }
    ++next_;
  }

  const OptionStrip& strip_;
  PriceMap final_prices_;
  OptionStrip::Option final_{};
  std::vector<OptionStrip::Option>::const_reverse_iterator next_;
};

}  // namespace

bool is_option_strip(const Product& product, Control control) {
  if (control != Control::static_hedge) return false;
  if (product.first_stage) return product.first_stage->kind != FirstStage::Kind::strike_setting;
  return product.extreme && !product.observations.empty();
}

OptionStrip::OptionStrip(const Inputs& inputs) : inputs_(inputs) {
  inputs.product.first_stage ? match_first_stage() : match_extreme();
}

double OptionStrip::value(double spot) const {
  const double state = inputs_.underlying.initial_state() + (spot - inputs_.underlying.spot());
  double total = 0;
  for (const Option& option : options_) {
    const double forward = state * std::exp(inputs_.underlying.carry(0, option.expiry));
    const double deviation = std::sqrt(inputs_.variance.total(option.expiry));
    total += option.amount * inputs_.underlying.discount(0, option.expiry) *
             black(option.sign, forward, option.strike, deviation);
  }
  return total;
}

void OptionStrip::add(double expiry, double sign, double strike_price, double amount) {
  const PriceMap prices = inputs_.underlying.price_map(expiry, Side::after);
  options_.push_back({expiry, sign, prices.state(strike_price), amount * prices.scale});
}

/// One option at the critical price, where the holder is indifferent, and the second stage in the
/// share of its paths through the strike that the holder keeps. For a chooser this is Rubinstein's
/// (1991) exact decomposition.
void OptionStrip::match_first_stage() {
  const FirstStage& stage = *inputs_.product.first_stage;
  const Underlying& underlying = inputs_.underlying;
  const bool chooses = stage.kind == FirstStage::Kind::choice;
  const EuropeanValue second(inputs_.payoff, underlying, inputs_.variance, stage.end);
  const EuropeanValue other(stage.payoff, underlying, inputs_.variance, stage.end);
  const double forward = underlying.initial_state() * std::exp(underlying.carry(0, stage.end));
  // What the holder gains by acting, at a logarithm of the state over its forward.
  const auto gain = [&](double place) {
    const double state = forward * std::exp(place);
    return chooses ? other(state) - second(state)
                   : stage.payoff.sign() * (second(state) - stage.payoff.strike());
  };
  const double variance = inputs_.variance.total(stage.end);
  const double reach = std::min(8 * std::sqrt(variance) + variance, 300.0);
  const Sample low{-reach, gain(-reach)};
  const Sample high{reach, gain(reach)};
  double acting = high.value > 0 ? 1 : 0;
  if ((low.value > 0) != (high.value > 0)) {
    const double place = find_root(gain, low, high);
    const double critical = forward * std::exp(place);
    constexpr double nudge = 1e-5;
    const double slope = (gain(place + nudge) - gain(place - nudge)) / (2 * nudge * critical);
    const double sign = high.value > 0 ? 1 : -1;
    options_.push_back({stage.end, sign, critical, std::abs(slope)});
    // A Brownian bridge from today to the strike.
    const double share = variance / inputs_.variance.total(inputs_.maturity);
    const double strike =
        underlying.price_map(inputs_.maturity, Side::after).state(inputs_.payoff.strike());
    const double end = std::log(std::max(strike / underlying.initial_state(), 1e-300)) -
                       underlying.carry(0, inputs_.maturity);
    const double spread = std::sqrt(std::max(variance * (1 - share), 1e-300));
    acting = normal_cdf(sign * (share * end - place) / spread);
  }
  add(inputs_.maturity, inputs_.payoff.sign(), inputs_.payoff.strike(),
      chooses ? 1 : stage.payoff.sign() * acting);
}

/// By Spitzer's (1956) identity, the mean maximum of a random walk is the sum over k of the mean
/// positive part after k steps, over k. So the strip has 1/k of an option for each observation,
/// struck at the price that a new extreme must pass.
void OptionStrip::match_extreme() {
  const Product& product = inputs_.product;
  const double sign = product.extreme == RunningExtreme::highest ? 1 : -1;
  double strike = product.past_extreme.value_or(inputs_.underlying.spot());
  if (!product.floating_strike && sign * (product.payoff.strike() - strike) > 0) {
    strike = product.payoff.strike();
  }
  double previous = 0;
  for (const double date : product.observations) {
    add(date, sign, strike,
        (date - previous) / date * inputs_.underlying.discount(date, inputs_.maturity));
    previous = date;
  }
}

std::unique_ptr<Claim> make_strip(const Mesh& mesh, const OptionStrip& strip) {
  return std::make_unique<StripOnTree>(mesh, strip);
}

}  // namespace variate::tree
