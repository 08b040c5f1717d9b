#include <cmath>

#include "request/text.hpp"
#include "request/validate.hpp"

namespace variate {
namespace {

// Above these, a figure is likelier to be a percentage than a decimal.
constexpr double highest_usual_rate = 1;
constexpr double highest_usual_volatility = 5;

void warn_of_percentage(const Curve& curve, double highest, const Path& path,
                        std::vector<Warning>& warnings) {
  double value = curve.points.empty() ? curve.flat : 0;
  for (const CurvePoint& point : curve.points) {
    if (std::abs(point.value) > std::abs(value)) value = point.value;
  }
  if (std::abs(value) < highest) return;
  warnings.push_back({"percentage", path.text(),
                      path.text() + " of " + to_text(value) + " means " + to_text(100 * value) +
                          "%. For " + to_text(value) + "%, give " + to_text(value / 100) + "."});
}

}  // namespace

void add_unit_warnings(const Request& request, std::vector<Warning>& warnings) {
  const auto check_rate = [&](const Curve& curve, const Path& path) {
    warn_of_percentage(curve, highest_usual_rate, path, warnings);
  };
  const auto check_volatility = [&](const Curve& curve, const Path& path) {
    warn_of_percentage(curve, std::nextafter(highest_usual_volatility, 6.0), path, warnings);
  };
  const Path market{nullptr, "market"};
  check_rate(request.market.rate, {&market, "rate"});
  check_rate(request.market.yield, {&market, "yield"});
  const Path assets{&market, "assets"};
  for (std::size_t index = 0; index < request.market.assets.size(); ++index) {
    const Path asset{&assets, "", index};
    check_rate(request.market.assets[index].yield, {&asset, "yield"});
  }
  const Path model{nullptr, "model"};
  std::visit(
      [&](const auto& terms) {
        if constexpr (requires { terms.volatility; }) {
          check_volatility(terms.volatility, {&model, "volatility"});
        } else if constexpr (requires { terms.sigma; }) {
          check_volatility(terms.sigma, {&model, "sigma"});
        } else if constexpr (requires { terms.volatilities; }) {
          const Path list{&model, "volatilities"};
          for (std::size_t index = 0; index < terms.volatilities.size(); ++index) {
            check_volatility(terms.volatilities[index], {&list, "", index});
          }
        } else if constexpr (requires { terms.v0; }) {
          if (terms.v0 >= 4) {
            warnings.push_back({"percentage", "model.v0",
                                "model.v0 is a variance, so " + to_text(terms.v0) +
                                    " means a volatility of " +
                                    to_text(100 * std::sqrt(terms.v0), 4) + "%."});
          }
        }
      },
      request.model);
}

}  // namespace variate
