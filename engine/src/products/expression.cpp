#include "products/expression.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "math/extremum.hpp"

namespace variate {
namespace {

using Operation = Expression::Operation;

double apply_unary(Operation operation, double x) {
  switch (operation) {
    case Operation::negate: return -x;
    case Operation::abs: return std::abs(x);
    case Operation::exp: return std::exp(x);
    case Operation::log: return std::log(x);
    default: return std::sqrt(x);
  }
}

double apply_binary(Operation operation, double a, double b) {
  if (std::isnan(a) || std::isnan(b)) return a + b;
  switch (operation) {
    case Operation::add: return a + b;
    case Operation::subtract: return a - b;
    case Operation::multiply: return a * b;
    case Operation::divide: return a / b;
    case Operation::power: return b == 2 ? a * a : std::pow(a, b);
    case Operation::max: return std::max(a, b);
    case Operation::min: return std::min(a, b);
    case Operation::less: return a < b ? 1 : 0;
    case Operation::less_or_equal: return a <= b ? 1 : 0;
    case Operation::greater: return a > b ? 1 : 0;
    case Operation::greater_or_equal: return a >= b ? 1 : 0;
    case Operation::equal: return a == b ? 1 : 0;
    default: return a != b ? 1 : 0;
  }
}

}  // namespace

Expression::Expression(std::string_view text) : program_(parse_expression(text)) {}

double Expression::operator()(double price) const { return evaluate(price, nullptr); }

bool Expression::has_comparison() const {
  return std::any_of(program_.begin(), program_.end(),
                     [](const Instruction& step) { return step.operation >= Operation::less; });
}

double Expression::evaluate(double price, std::vector<double>* margins,
                            std::vector<double>* heights) const {
  std::array<double, 5 * deepest + 8> stack;
  std::size_t size = 0;
  stack[0] = 0;
  for (const auto& [operation, number] : program_) {
    if (operation <= Operation::price) {
      stack[size++] = operation == Operation::price ? price : number;
    } else if (operation <= Operation::sqrt) {
      if (margins != nullptr && operation == Operation::abs) margins->push_back(stack[size - 1]);
      if (heights != nullptr && operation == Operation::exp) heights->push_back(stack[size - 1]);
      stack[size - 1] = apply_unary(operation, stack[size - 1]);
    } else {
      --size;
      if (margins != nullptr && operation >= Operation::max) {
        margins->push_back(stack[size - 1] - stack[size]);
      }
      if (heights != nullptr && operation == Operation::power) {
        heights->push_back(stack[size] * std::log(std::abs(stack[size - 1])));
      } else if (heights != nullptr && operation == Operation::divide) {
        heights->push_back(-std::log(std::abs(stack[size])));
      }
      stack[size - 1] = apply_binary(operation, stack[size - 1], stack[size]);
    }
  }
  return stack[0];
}

std::vector<double> Expression::switch_points(double low, double high) const {
  constexpr int intervals = 1024;
  std::vector<double> margins;
  evaluate(low, &margins);
  const std::size_t count = margins.size();
  if (count == 0) return {};
  std::vector<double> prices{low};
  for (int index = 1; index <= intervals; ++index) {
    prices.push_back(low * std::exp((std::log(high) - std::log(low)) * index / intervals));
    evaluate(prices.back(), &margins);
  }
  std::vector<double> points;
  std::vector<double> scratch;
  for (std::size_t which = 0; which < count; ++which) {
    const auto margin = [&](double price) {
      scratch.clear();
      evaluate(price, &scratch);
      return scratch[which];
    };
    const auto sample = [&](int index) {
      return Sample{prices[index], margins[index * count + which]};
    };
    const auto add_root = [&](Sample a, Sample b) {
      if (std::isnan(a.value + b.value) || (a.value < 0) == (b.value < 0)) return;
      points.push_back(find_root(margin, a, b));
    };
    for (int index = 1; index <= intervals; ++index) {
      add_root(sample(index - 1), sample(index));
      if (index == intervals) break;
      // Two roots may hide between samples, as in abs(S - 100) < 0.01: look at each near miss.
      const double sign = sample(index).value < 0 ? -1 : 1;
      const double here = sign * sample(index).value;
      const double rise_before = sign * sample(index - 1).value - here;
      const double rise_after = sign * sample(index + 1).value - here;
      if (rise_before > 0 && rise_after >= 0 && here < rise_before + rise_after) {
        const auto nearness = [&](double price) { return -sign * margin(price); };
        const double turn = find_peak(nearness, prices[index - 1], prices[index + 1]).x;
        add_root(sample(index - 1), {turn, margin(turn)});
        add_root({turn, margin(turn)}, sample(index + 1));
      }
    }
  }
  std::sort(points.begin(), points.end());
  const auto same = [](double a, double b) { return b - a <= 1e-14 * b; };
  points.erase(std::unique(points.begin(), points.end(), same), points.end());
  return points;
}

}  // namespace variate
