#include "study/greeks.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "dispatch/degenerate.hpp"
#include "dispatch/dispatch.hpp"
#include "market/underlying.hpp"
#include "math/polynomial.hpp"
#include "pricers/analytic/early_exercise.hpp"
#include "pricers/finite_difference/greeks_check.hpp"
#include "pricers/finite_difference/two_factor/two_factor.hpp"
#include "pricers/monte_carlo/greeks/bumped_simulation.hpp"
#include "pricers/monte_carlo/statistics/bias.hpp"
#include "problem/bumps.hpp"
#include "problem/schedule.hpp"
#include "problem/solution.hpp"
#include "study/stopwatch.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

using Input = monte_carlo::GreekInput;

class Bumper {
 public:
  Bumper(Problem problem, const Method& method, const Result& result)
      : problem_(std::move(problem)), method_(method), base_(Prices{result.price, result.plain}) {
    problem_.greeks = false;
    // A certain outcome is no method's own, and most methods break down just beside it.
    const bool degenerate = is_degenerate(problem_);
    const bool named = !std::holds_alternative<Automatic>(method) && !degenerate;
    // A bump to the rate could make early exercise pay, but by less than any multiple of the bump.
    if (!named && is_held_to_maturity(problem_)) problem_.product.early_exercise = {};
    if (result.error_kind == ErrorKind::statistical && !degenerate) {
      method_ = simulation_.emplace(problem_, method, result).method();
    } else if (!named) {
      // A second derivative magnifies a price's error far more than a first does.
      const double share = degenerate || (result.greeks && result.greeks->gamma) ? 1e-7 : 1e-10;
      const double size = std::max(std::abs(result.price), 1e-3 * problem_.scale());
      method_ = Automatic{std::max(share * size, 1e-300)};
      base_.reset();
    }
  }

  [[nodiscard]] std::optional<std::string> simulation_roughness() const {
    return simulation_ ? simulation_->roughness() : std::nullopt;
  }

  /// Adds what the bumps show besides the Greeks themselves.
  void report(Result& result) const {
    if (simulation_) simulation_->report(result);
    if (!result.plain) return;
    if (!result.plain_greeks) result.plain_greeks = Greeks{};
    for (const auto greek : every_greek) {
      std::optional<double>& plain = (*result.plain_greeks).*greek;
      if (!plain && (*result.greeks).*greek) plain = plain_.*greek;
    }
  }

  [[nodiscard]] std::size_t assets() const { return problem_.market.assets.size(); }

  Derivatives by_spot(std::size_t asset) {
    const Market& market = problem_.market;
    const double lognormal =
        assets() > 0 ? market.assets[asset].spot : Underlying(market, maturity()).initial_state();
    // An average bends over its whole life. Anything else with dates can bend sharply at the first.
    const bool whole_life = problem_.product.average || simulation_;
    const double horizon = whole_life ? maturity() : time_to_first_event(problem_);
    const auto by = [&](Input input) {
      return bump(
          input, [&](double change) { return with_spot_moved(problem_, asset, change); },
          bump_share(input) * deviation(asset, horizon) * lognormal);
    };
    Derivatives derivatives = by(Input::spot);
    if (simulation_ && simulation_->takes_delta_apart()) {
      derivatives.slope = by(Input::spot_slope).slope;
    }
    return derivatives;
  }

  std::optional<double> vega(std::size_t asset) {
    const std::optional<double> volatility = vega_parameter(problem_.dynamics, maturity(), asset);
    if (!volatility) return std::nullopt;
    return bump(
               Input::volatility,
               [&](double change) { return with_volatility_moved(problem_, asset, change); },
               bump_share(Input::volatility) * std::max(*volatility, 0.005))
        .slope;
  }

  double rho() {
    // Early exercise makes the price bend sharply near a rate of zero.
    const double largest = problem_.product.has_early_exercise() ? 0.05 : 1;
    const double step =
        bump_share(Input::rate) * std::min(deviation(0, maturity()) / maturity(), largest);
    return bump(
               Input::rate, [&](double change) { return with_rate_moved(problem_, change); }, step)
        .slope;
  }

  double theta() {
    const double step =
        bump_share(Input::time) * std::min(maturity(), 5 * time_to_first_event(problem_));
    return bump(
               Input::time, [&](double change) { return with_today_moved(problem_, change); },
               step > 0 ? step : 1e-9)
        .slope;
  }

 private:
  using Move = std::function<std::optional<Problem>(double)>;
  struct Prices {
    double price;
    std::optional<double> plain;
  };

  [[nodiscard]] double maturity() const { return problem_.maturity(); }

  [[nodiscard]] std::size_t most_repricings() const {
    return (2 * reach_of(Input::spot) + 2) * std::max<std::size_t>(assets(), 1) + 5;
  }

  /// A bump as a share of the distance over which the price bends.
  [[nodiscard]] double bump_share(Input input) const {
    if (simulation_) return simulation_->bump_share(input);
    if (input == Input::spot) return 0.02;
    return input == Input::time ? 0.002 : 0.002 * first_stage_share();
  }

  /// A compound or chooser bends over the deviation of its first stage, while the rate and the
  /// volatility act over both. Only a true price is smooth enough for so small a bump.
  [[nodiscard]] double first_stage_share() const {
    const std::optional<FirstStage>& stage = problem_.product.first_stage;
    const bool is_true =
        std::holds_alternative<Automatic>(method_) || std::holds_alternative<Analytic>(method_);
    if (!stage || !is_true || !problem_.dynamics.is_black_scholes()) return 1;
    return std::sqrt(std::max(stage->end / maturity(), 1e-4));
  }

  /// The points on each side. Five in the spot keep the truncation of a true price's gamma under
  /// 1e-6, but would only add to a simulation's noise.
  [[nodiscard]] int reach_of(Input input) const {
    return input == Input::spot && !simulation_ ? 2 : 1;
  }

  /// Roughly that of the log price, and never so small or large that a bump is lost.
  [[nodiscard]] double deviation(std::size_t asset, double horizon) const {
    constexpr double usual_volatility = 0.1;
    const auto& local = problem_.dynamics.local_volatility;
    const double spot = problem_.market.spot;
    const double volatility =
        local ? local->diffusion(spot) / spot
              : vega_parameter(problem_.dynamics, maturity(), asset).value_or(usual_volatility);
    return std::clamp(volatility * std::sqrt(horizon), 1e-3, 1.0);
  }

  [[nodiscard]] bool can_price(const std::optional<Problem>& moved) const {
    if (!moved || is_breached_today(*moved) ||
        (lookback_lead(*moved) > 0) != (lookback_lead(problem_) > 0)) {
      return false;
    }
    try {
      check_market(moved->market, moved->maturity());
      check_supported(*moved, method_);
      return true;
    } catch (const InputError&) {
      return false;
    }
  }

  Derivatives differentiate(Input input, const Move& move, const std::vector<double>& changes) {
    const auto problem_at = [&](double change) {
      stopwatch_.refuse_long_series("greeks", repricings_++, most_repricings());
      return change == 0 ? problem_ : *move(change);
    };
    if (simulation_) return simulation_->differentiate(input, changes, problem_at);
    std::vector<double> prices;
    std::vector<double> plains;
    for (const double change : changes) {
      const Problem moved = problem_at(change);
      const Prices found = change == 0 && base_ ? *base_ : prices_of(moved);
      if (change == 0) base_ = found;
      prices.push_back(found.price);
      if (found.plain) plains.push_back(*found.plain);
    }
    const auto fit = [&](const std::vector<double>& values) {
      return polynomial_through(changes.data(), values.data(), static_cast<int>(changes.size()), 0);
    };
    if (plains.size() == prices.size()) keep_plain(input, fit(plains));
    return fit(prices);
  }

  [[nodiscard]] Prices prices_of(const Problem& problem) const {
    const Result result = dispatch(problem, method_);
    return {result.price, result.plain};
  }

  void keep_plain(Input input, const Derivatives& derivatives) {
    if (input == Input::spot) {
      plain_.delta = derivatives.slope;
      plain_.gamma = derivatives.curvature;
    }
    if (input == Input::volatility) plain_.vega = derivatives.slope;
    if (input == Input::rate) plain_.rho = derivatives.slope;
    if (input == Input::time) plain_.theta = derivatives.slope;
  }

  /// Centres the points on the input if it can. At a barrier, a kink or a limit, it moves them to
  /// one side.
  Derivatives bump(Input input, const Move& move, double step) {
    const int reach = reach_of(input);
    for (const int centre : {0, 1, -1, 2, -2}) {
      if (std::abs(centre) > reach) break;
      if (!can_price(move((centre - reach) * step)) || !can_price(move((centre + reach) * step)))
        continue;
      std::vector<double> changes;
      for (int point = centre - reach; point <= centre + reach; ++point) {
        // The middle point drops out of a centred first derivative.
        if (point == 0 && centre == 0 && input != Input::spot) continue;
        changes.push_back(point * step);
      }
      return differentiate(input, move, changes);
    }
    throw InputError(
        "greeks",
        "greeks must be false here: this method cannot price the nearby inputs that they need.");
  }

  Problem problem_;
  Method method_;
  std::optional<Prices> base_;
  /// With a control, the Greeks of the same bumps without it.
  Greeks plain_;
  std::optional<monte_carlo::BumpedSimulation> simulation_;
  std::size_t repricings_ = 0;
  Stopwatch stopwatch_;
};

/// A breached knock-out is paid today, so only the spot can matter, and only on the far side.
Greeks greeks_at_breach(Problem problem) {
  const double spot = problem.market.spot;
  const double step = (breached_barrier(problem)->is_up() ? 1e-3 : -1e-3) * spot;
  const double value = value_at_breach(problem);
  problem.market.spot += step;
  const bool has_vega = vega_parameter(problem.dynamics, problem.maturity()).has_value();
  const double change = value_at_breach(problem) - value;
  return {change == 0 ? 0 : change / step, 0, 0, has_vega ? std::optional(0.0) : std::nullopt, 0};
}

/// Why a named grid's Greeks are rough, if they are. A grid that has warned already is not tried.
std::optional<std::string> grid_roughness(const Problem& problem, const Method& method,
                                          const Result& result) {
  const auto* grid = std::get_if<FiniteDifference>(&method);
  if (grid == nullptr || !result.warnings.empty() || is_degenerate(problem)) return std::nullopt;
  const std::optional<FiniteDifference> smooth = finite_difference::grid_to_check_greeks(*grid);
  if (!smooth) return std::nullopt;
  try {
    check_supported(problem, *smooth);
    Result other = dispatch(problem, *smooth);
    complete_greeks(problem, *smooth, other);
    return finite_difference::describe_rough_greeks(problem, *result.greeks, *other.greeks);
  } catch (const InputError&) {
    // A check that is refused must not cost the caller the answer.
    return std::nullopt;
  }
}

void warn_of_rough_greeks(const Problem& problem, const Method& method,
                          const std::optional<std::string>& of_simulation, Result& result) {
  const bool jumps = monte_carlo::is_discontinuous(problem.product);
  const std::optional<std::string> of_grid = grid_roughness(problem, method, result);
  const char* reason = nullptr;
  if (is_degenerate(problem)) {
    // Away from a kink the price is linear in the spot, or as smooth as its formula.
    const double spot = problem.market.spot;
    const double bend = std::abs(result.greeks->gamma.value_or(0)) * spot * spot +
                        std::abs(result.greeks->theta.value_or(0));
    if (bend > 1e3 * std::max(problem.scale(), std::abs(result.price))) {
      reason =
          "The outcome is certain and the price has a kink here, so the Greeks have no true "
          "values.";
    }
  } else if (of_simulation) {
    reason = of_simulation->c_str();
  } else if (of_grid) {
    reason = of_grid->c_str();
  } else if (lookback_lead(problem) == 0 && !problem.product.observations.empty()) {
    reason =
        "Today's observation is exactly at the strike, where the price has a kink. Delta and gamma "
        "are those of the side that is out of the money.";
  } else if ((std::holds_alternative<Tree>(method) &&
              (jumps || !problem.product.barriers.empty())) ||
             (jumps && finite_difference::slides_unsmoothed(method))) {
    reason =
        "The price jumps as the nodes cross a barrier or a jump in the payoff, so vega and rho are "
        "rough. Use auto for them.";
  }
  if (reason != nullptr) result.warnings.push_back({"rough-greeks", "greeks", reason});
}

}  // namespace

void complete_greeks(const Problem& problem, const Method& method, Result& result) {
  if (is_breached_today(problem)) {
    if (const std::optional<Job> job = after_breach(problem, method)) {
      complete_greeks(job->problem, job->method, result);
    } else {
      result.greeks = greeks_at_breach(problem);
    }
    return;
  }
  if (finite_difference::two_factor::gave(problem, method, result)) return;
  Bumper bumper(problem, method, result);
  Greeks greeks = result.greeks.value_or(Greeks{});
  if (bumper.assets() == 0) {
    if (!greeks.delta || !greeks.gamma) {
      const Derivatives spot = bumper.by_spot(0);
      greeks.delta = greeks.delta.value_or(spot.slope);
      greeks.gamma = greeks.gamma.value_or(spot.curvature);
    }
    if (!greeks.vega) greeks.vega = bumper.vega(0);
  }
  for (std::size_t asset = result.asset_greeks.size(); asset < bumper.assets(); ++asset) {
    const Derivatives spot = bumper.by_spot(asset);
    result.asset_greeks.push_back({spot.slope, spot.curvature, bumper.vega(asset).value_or(0)});
  }
  if (!greeks.theta) greeks.theta = bumper.theta();
  if (!greeks.rho) greeks.rho = bumper.rho();
  result.greeks = greeks;
  bumper.report(result);
  warn_of_rough_greeks(problem, method, bumper.simulation_roughness(), result);
}

}  // namespace variate
