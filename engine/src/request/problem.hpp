#pragma once

#include <variant>

#include "variate/inside.hpp"
#include "variate/request.hpp"

namespace variate {

/// A validated request without its method: what every pricer is given.
struct Problem {
  Contract contract{};
  Market market{};
  Model model{};
  /// A method fills in the Greeks that it has cheaply. The rest are found by bumping.
  bool greeks = false;
  /// How far today is past the start of an equally spaced schedule. Only theta's bump sets it,
  /// to a small number of either sign; `schedule()` then gives a first interval of its own length.
  double elapsed = 0;
};

inline Problem problem_of(const Request& request) {
  return {request.contract, request.market, request.model, request.greeks};
}

inline double maturity_of(const Contract& contract) {
  return std::visit([](const auto& terms) { return terms.maturity; }, contract);
}

/// Given to a pricer that should keep its working. A null pointer means that it should not.
struct Recorder : Recording {
  InsideOptions options{};
};

/// Lets std::visit take one lambda for each alternative.
template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace variate
