#include <algorithm>
#include <cmath>
#include <limits>

#include "dispatch/admit.hpp"
#include "dispatch/dispatch.hpp"
#include "math/lowest_root.hpp"
#include "pricers/analytic/early_exercise.hpp"
#include "problem/algorithm.hpp"
#include "request/check_fields.hpp"
#include "study/black_volatility.hpp"
#include "study/stopwatch.hpp"
#include "variate/price.hpp"

namespace variate {
namespace {

constexpr double usual_volatility = 0.25;

/// Searches the request's price as a function of its volatility. A sample's value is its price
/// less the target.
class VolatilitySearch {
 public:
  VolatilitySearch(Problem problem, const Method& method, double target)
      : problem_(std::move(problem)), method_(method), target_(target) {
    highest_ = highest_implied_volatility(std::sqrt(problem_.maturity()), is_closed_form());
  }

  double lowest() {
    const Payoff& payoff = problem_.product.payoff;
    if (is_black()) {
      const BlackVolatility black(problem_.underlying());
      if (const auto found = black.exact(payoff.sign(), payoff.strike(), target_)) return *found;
    }
    const std::optional<Sample> at_zero = sample(0);
    if (at_zero && std::abs(at_zero->value) <= rounding(*at_zero)) return 0;
    // A vanilla's price rises with the volatility. Any other's may turn, and cross more than once,
    // and so may a vanilla's once a lattice's correction or error is added to it.
    if (problem_.product.is_vanilla()) {
      if (const std::optional<double> root = search_near_black(at_zero)) return *root;
      if (const std::optional<double> root = walk_outward(at_zero)) return *root;
      if (!is_on_lattice()) refuse();
    }
    const RootSearch search{[this](double volatility) { return sample(volatility); },
                            [this](Sample low, Sample high) { return root_between(low, high); },
                            1e-9 * size_of_target(), is_on_lattice()};
    const LowestRoot found = find_lowest_root(search, at_zero, 0.002, highest_);
    if (found.root) return *found.root;
    if (found.jump) {
      throw InputError("price", "This method's price jumps past " + to_text(target_, 8) +
                                    " at a volatility near " + to_text(100 * *found.jump, 3) +
                                    "%. Try another size, or auto.");
    }
    refuse();
  }

  /// Where a price that a volatility of 0 gives starts to move, as an American's does once it is no
  /// longer exercised at once. The method's breakdowns at low volatilities count as not moving.
  double end_of_plateau() {
    const double slack =
        64 * std::numeric_limits<double>::epsilon() * (std::abs(target_) + problem_.scale());
    const auto has_moved = [&](double volatility) {
      const std::optional<Sample> found = sample(volatility);
      return found && std::abs(found->value) > slack;
    };
    constexpr double least = 1e-4;
    double low = 0;
    double high = least;
    for (; !has_moved(high); high = std::min(2 * high, highest_)) {
      if (high == highest_) return high;
      low = high;
    }
    while (low > 0 && high - low > 1e-6 * high) {
      const double middle = 0.5 * (low + high);
      (has_moved(middle) ? high : low) = middle;
    }
    return low;
  }

 private:
  [[nodiscard]] bool is_closed_form() const {
    return problem_.product.is_vanilla() && !problem_.product.has_early_exercise() &&
           (std::holds_alternative<Automatic>(method_) ||
            std::holds_alternative<Analytic>(method_));
  }

  [[nodiscard]] bool is_black() const {
    return problem_.product.is_vanilla() && is_held_to_maturity(problem_) &&
           BlackVolatility::inverts(method_, problem_.underlying());
  }

  /// A lattice's price jumps each time that a row of nodes crosses a barrier or a digital's strike.
  [[nodiscard]] bool is_on_lattice() const {
    return std::holds_alternative<Tree>(method_) ||
           std::holds_alternative<FiniteDifference>(method_);
  }

  /// Far out of the money, a whole tooth of a lattice's price is tiny beside the spot.
  [[nodiscard]] double size_of_target() const {
    return std::min(problem_.scale(), 1e3 * std::abs(target_)) + std::abs(target_) +
           1e-6 * problem_.scale();
  }

  /// A value in the money is a difference of amounts the size of the spot, and has their rounding.
  [[nodiscard]] double rounding(Sample at_zero) const {
    const double size = std::abs(target_) + (at_zero.value == -target_ ? 0 : problem_.scale());
    return 4 * std::numeric_limits<double>::epsilon() * size;
  }

  /// Empty where the method refuses, or warns that it has broken down.
  std::optional<Sample> sample(double volatility) {
    constexpr std::size_t usual_samples = 30;
    ++samples_;
    stopwatch_.refuse_long_series("method", samples_, samples_ + usual_samples);
    problem_.dynamics = {.volatility = volatility};
    try {
      check_supported(problem_, method_);
      const Result result = dispatch(problem_, method_);
      const auto broken = [](const Warning& warning) {
        return warning.code == "probability" || warning.code == "unstable";
      };
      if (!std::isfinite(result.price) ||
          std::any_of(result.warnings.begin(), result.warnings.end(), broken)) {
        return std::nullopt;
      }
      lowest_price_ = std::min(lowest_price_, result.price);
      highest_price_ = std::max(highest_price_, result.price);
      price_ = result.price;
      error_ = result.error_kind == ErrorKind::bound ? result.error.value_or(0) : 0;
      return Sample{volatility, result.price - target_};
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  /// A root between two samples, unless the price only jumps across the target there.
  std::optional<double> root_between(const std::optional<Sample>& low,
                                     const std::optional<Sample>& high) {
    if (!low || !high || (low->value < 0) == (high->value < 0)) return std::nullopt;
    // A method breaks down at low volatilities, so a failure counts as being on the low side.
    const auto gap = [&](double volatility) { return sample(volatility).value_or(*low).value; };
    const double root = find_root(gap, *low, *high, is_closed_form() ? 0 : 1e-11);
    const std::optional<Sample> found = sample(root);
    // A simulated digital or barrier moves in small steps, one path at a time.
    const double share = std::holds_alternative<MonteCarlo>(method_) ? 1e-4 : 1e-8;
    const double slack =
        2 * error_ + share * (is_on_lattice() ? size_of_target()
                                              : std::max(problem_.scale(), std::abs(target_)));
    return found && std::abs(found->value) <= slack ? std::optional(root) : std::nullopt;
  }

  /// Only a true price is smooth enough for this, and sure to rise with the volatility.
  std::optional<double> search_near_black(const std::optional<Sample>& at_zero) {
    const auto* best = std::get_if<Automatic>(&method_);
    if (best == nullptr || !at_zero) return std::nullopt;
    const double tolerance = Accuracy{best->tolerance, problem_.scale()}.target();
    if (at_zero->value > tolerance) refuse();
    const BlackVolatility black(problem_.underlying());
    const Payoff& payoff = problem_.product.payoff;
    const NearBlackSearch search{
        [&](double price) { return black.nearest(payoff.sign(), payoff.strike(), price); },
        [&](double volatility) -> std::optional<Estimate> {
          if (!sample(volatility)) return std::nullopt;
          return Estimate{price_, error_};
        },
        price_, highest_, std::clamp(0.1 * tolerance / problem_.scale(), 1e-14, 1e-8)};
    return find_volatility(search, target_);
  }

  std::optional<double> walk_outward(const std::optional<Sample>& at_zero) {
    std::optional<Sample> below;
    for (double volatility = std::min(usual_volatility, highest_);;
         volatility = std::min(2 * volatility, highest_)) {
      const std::optional<Sample> next = sample(volatility);
      if (next && next->value >= 0)
        return below ? root_between(below, next) : walk_down(*next, at_zero);
      if (next) below = next;
      if (volatility == highest_) return std::nullopt;
    }
  }

  std::optional<double> walk_down(Sample above, const std::optional<Sample>& at_zero) {
    for (int halving = 0; halving < 6; ++halving) {
      const std::optional<Sample> next = sample(0.5 * above.x);
      if (!next) break;
      if (next->value < 0) return root_between(next, above);
      above = *next;
    }
    return root_between(at_zero, above);
  }

  [[noreturn]] void refuse() {
    // A walk downward has not yet seen the top of the range.
    sample(highest_);
    if (lowest_price_ > highest_price_) {
      throw InputError("method", "This method breaks down at every volatility. Try a larger size.");
    }
    const std::string range = to_text(lowest_price_, 8) + " to " + to_text(highest_price_, 8);
    if (target_ > lowest_price_ && target_ < highest_price_) {
      throw InputError("price", "This method's price runs from " + range + " but jumps past " +
                                    to_text(target_, 8) + ". Try another size, or auto.");
    }
    throw InputError("price",
                     "price must be from " + range + ", which is what volatilities from 0 to " +
                         to_text(100 * highest_, 3) + "% reach, not " + to_text(target_, 8) + ".");
  }

  Problem problem_;
  Method method_;
  double target_;
  double highest_ = 0;
  double lowest_price_ = std::numeric_limits<double>::infinity();
  double highest_price_ = -std::numeric_limits<double>::infinity();
  /// The last sample's price, and the bound on its error.
  double price_ = 0;
  double error_ = 0;
  std::size_t samples_ = 0;
  Stopwatch stopwatch_;
};

VolatilitySearch search_for(const Request& request, double price) {
  check_number(price, Rule{}, {nullptr, "price"});
  if (std::holds_alternative<Basket>(request.contract)) {
    throw InputError("contract.kind",
                     "contract.kind must have one asset to imply a volatility, not be \"basket\".");
  }
  const Request lognormal{request.contract, request.market, BlackScholes{usual_volatility},
                          request.method};
  return {admit(lognormal), request.method, price};
}

}  // namespace

double implied_volatility(const Request& request, double price) {
  return search_for(request, price).lowest();
}

VolatilityRange implied_volatility_range(const Request& request, double price) {
  VolatilitySearch search = search_for(request, price);
  const double lowest = search.lowest();
  return {lowest, lowest > 0 ? lowest : search.end_of_plateau()};
}

}  // namespace variate
