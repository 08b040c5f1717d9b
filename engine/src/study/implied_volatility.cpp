#include <algorithm>
#include <cmath>
#include <limits>

#include "dispatch/admit.hpp"
#include "dispatch/dispatch.hpp"
#include "math/extremum.hpp"
#include "request/check_fields.hpp"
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
    // Past a deviation of 20 no price changes any more.
    const double maturity = problem_.maturity();
    highest_ = std::min(is_closed_form() ? 200.0 : 10.0, 20 / std::sqrt(maturity));
  }

  double solve() {
    const std::optional<Sample> still = sample(0);
    if (still && std::abs(still->value) <= rounding(*still)) return 0;
    // A vanilla's price rises with the volatility. Any other's may turn, and cross more than once.
    const bool rises = problem_.product.is_vanilla();
    if (const std::optional<double> root = rises ? walk_outward(still) : scan_upward(still))
      return *root;
    refuse();
  }

 private:
  [[nodiscard]] bool is_closed_form() const {
    return problem_.product.is_vanilla() && !problem_.product.has_early_exercise() &&
           (std::holds_alternative<Automatic>(method_) ||
            std::holds_alternative<Analytic>(method_));
  }

  /// A value in the money is a difference of amounts the size of the spot, and has their rounding.
  [[nodiscard]] double rounding(Sample still) const {
    const double size = std::abs(target_) + (still.value == -target_ ? 0 : problem_.scale());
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
    const double slack = 2 * error_ + share * std::max(problem_.scale(), std::abs(target_));
    return found && std::abs(found->value) <= slack ? std::optional(root) : std::nullopt;
  }

  std::optional<double> walk_outward(const std::optional<Sample>& still) {
    std::optional<Sample> below;
    for (double volatility = std::min(usual_volatility, highest_);;
         volatility = std::min(2 * volatility, highest_)) {
      const std::optional<Sample> next = sample(volatility);
      if (next && next->value >= 0)
        return below ? root_between(below, next) : walk_down(*next, still);
      if (next) below = next;
      if (volatility == highest_) return std::nullopt;
    }
  }

  std::optional<double> walk_down(Sample above, const std::optional<Sample>& still) {
    for (int halving = 0; halving < 6; ++halving) {
      const std::optional<Sample> next = sample(0.5 * above.x);
      if (!next) break;
      if (next->value < 0) return root_between(next, above);
      above = *next;
    }
    return root_between(still, above);
  }

  std::optional<double> scan_upward(const std::optional<Sample>& still) {
    constexpr double first = 0.002;
    constexpr int rungs = 32;
    std::optional<Sample> before;
    std::optional<Sample> last = still;
    for (int rung = 0; rung <= rungs; ++rung) {
      const std::optional<Sample> next =
          sample(first * std::pow(highest_ / first, 1.0 * rung / rungs));
      if (!next) continue;
      if (const auto root = root_between(last, next)) return root;
      if (const auto root = before && last ? root_at_turn(*before, *last, *next) : std::nullopt)
        return root;
      before = last;
      last = next;
    }
    return std::nullopt;
  }

  /// The price may reach the target and turn back between three samples that all fall short.
  std::optional<double> root_at_turn(Sample left, Sample middle, Sample right) {
    const double toward = middle.value < 0 ? 1 : -1;
    const double noise = 1e-9 * problem_.scale();
    if (toward * (middle.value - left.value) <= noise ||
        toward * (middle.value - right.value) <= noise) {
      return std::nullopt;
    }
    const auto height = [&](double volatility) {
      return toward * sample(volatility).value_or(left).value;
    };
    const Sample peak = find_peak(height, left.x, right.x, 16);
    return root_between(left, Sample{peak.x, toward * peak.value});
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
  /// The bound on the last sample's error.
  double error_ = 0;
  std::size_t samples_ = 0;
  Stopwatch stopwatch_;
};

}  // namespace

double implied_volatility(const Request& request, double price) {
  check_number(price, Rule{}, {nullptr, "price"});
  if (std::holds_alternative<Basket>(request.contract)) {
    throw InputError("contract.kind",
                     "contract.kind must have one asset to imply a volatility, not be \"basket\".");
  }
  const Request lognormal{request.contract, request.market, BlackScholes{usual_volatility},
                          request.method};
  return VolatilitySearch(admit(lognormal), request.method, price).solve();
}

}  // namespace variate
