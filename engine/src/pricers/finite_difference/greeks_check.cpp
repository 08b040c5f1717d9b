#include "pricers/finite_difference/greeks_check.hpp"

#include <algorithm>
#include <array>

#include "pricers/finite_difference/grid_problem.hpp"
#include "request/text.hpp"

namespace variate::finite_difference {

std::optional<FiniteDifference> grid_to_check_greeks(const FiniteDifference& method) {
  const FiniteDifference smooth{.steps = 100, .points = std::clamp(method.points, 200, 1000)};
  const bool is_smooth = method.scheme == smooth.scheme && method.grid == smooth.grid &&
                         !method.textbook.value_or(false);
  if (is_smooth && method.steps >= smooth.steps && method.points >= smooth.points) return {};
  return smooth;
}

std::optional<std::string> describe_rough_greeks(const Problem& problem, const Greeks& greeks,
                                                 const Greeks& other) {
  struct Greek {
    const char* name;
    std::optional<double> Greeks::*member;
    /// The change in its input that moves an at-the-money price by about its own size.
    double natural_change;
  };
  const double maturity = problem.maturity();
  const double deviation = std::min(GridProblem(problem).deviation(maturity), 1.0);
  const double move = deviation * problem.market.spot;
  const std::array<Greek, 5> all{{
      {"delta", &Greeks::delta, move},
      {"gamma", &Greeks::gamma, move * move},
      {"theta", &Greeks::theta, 2 * maturity},
      {"vega", &Greeks::vega, *vega_parameter(problem.dynamics, maturity)},
      {"rho", &Greeks::rho, deviation / maturity},
  }};
  const Payoff& payoff = problem.product.payoff;
  const bool is_digital = !payoff.is_vanilla() && !payoff.is_formula();
  const double at_the_money = 0.4 * problem.scale() * (is_digital ? 1 : deviation);
  std::optional<std::string> message;
  double worst = 1;
  for (const Greek& greek : all) {
    const double own = (greeks.*greek.member).value_or(0);
    const double smooth = (other.*greek.member).value_or(0);
    const double allowed = 0.1 * std::abs(smooth) + 0.01 * at_the_money / greek.natural_change;
    if (!(std::abs(own - smooth) > worst * allowed)) continue;
    worst = std::abs(own - smooth) / allowed;
    const std::string name = greek.name;
    message = "The Greeks of this grid are rough: its " + name + " is " +
              (own * smooth > 0 ? to_text(own / smooth, 3) + " times" : "not even of the sign of") +
              " that of a fine Crank-Nicolson grid. Use the default grid or auto for them.";
  }
  return message;
}

}  // namespace variate::finite_difference
