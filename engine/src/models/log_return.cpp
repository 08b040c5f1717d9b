#include "models/log_return.hpp"

#include <type_traits>

#include "variate/input_error.hpp"

namespace variate {
namespace {

/// The place in Law of the law made from these parameters, or Law's size if there is none.
template <class Parameters, std::size_t index = 0>
constexpr std::size_t law_index() {
  if constexpr (index < std::variant_size_v<Law>) {
    using Candidate = std::variant_alternative_t<index, Law>;
    if (!std::is_constructible_v<Candidate, Parameters, double>) {
      return law_index<Parameters, index + 1>();
    }
  }
  return index;
}

template <class Parameters>
constexpr bool has_law = law_index<Parameters>() < std::variant_size_v<Law>;

template <class AnyLaw>
constexpr bool has_volatility_slope = requires(AnyLaw law) {
  law.volatility_slope(0);
};

Law law_of(const Model& model, double time) {
  return std::visit(
      [time]<class Parameters>(const Parameters& parameters) -> Law {
        if constexpr (has_law<Parameters>) {
          return Law(std::in_place_index<law_index<Parameters>()>, parameters, time);
        } else {
          throw InputError("model.kind", "This model has no characteristic function.");
        }
      },
      model);
}

}  // namespace

bool has_characteristic_function(const Model& model) {
  return std::visit([]<class Parameters>(const Parameters&) { return has_law<Parameters>; }, model);
}

bool has_independent_increments(const Model& model) {
  return has_characteristic_function(model) &&
         std::visit([](const auto& law) { return law.independent_increments; }, law_of(model, 1));
}

LogReturn::LogReturn(const Model& model, double time) : LogReturn(law_of(model, time), time) {}

LogReturn::LogReturn(const Law& law, double time)
    : law_(law),
      time_(time),
      correction_(-std::visit([](const auto& own) { return own.exponent(1).re; }, law_)) {}

Complex LogReturn::exponent(Complex p) const {
  return std::visit([p](const auto& law) { return law.exponent(p); }, law_) + correction_ * p;
}

double LogReturn::envelope(Complex p) const {
  const auto uncorrected = [p](const auto& law) {
    if constexpr (requires { law.envelope(p); }) {
      return law.envelope(p);
    } else {
      return law.exponent(p).re;
    }
  };
  return std::visit(uncorrected, law_) + correction_ * p.re;
}

Cumulants LogReturn::cumulants() const {
  return sum_of(std::visit([](const auto& law) { return law.cumulants(); }, law_), {correction_});
}

MomentLimits LogReturn::moment_limits() const {
  return std::visit([](const auto& law) { return law.moment_limits(); }, law_);
}

Complex LogReturn::time_slope(Complex p) const {
  return std::visit(
      [&]<class AnyLaw>(const AnyLaw& law) {
        if constexpr (AnyLaw::independent_increments) {
          return exponent(p) / time_;
        } else {
          return law.time_slope(p) - p * law.time_slope(1);
        }
      },
      law_);
}

bool LogReturn::has_volatility() const {
  return std::visit([]<class AnyLaw>(const AnyLaw&) { return has_volatility_slope<AnyLaw>; }, law_);
}

Complex LogReturn::volatility_slope(Complex p) const {
  return std::visit(
      [&]<class AnyLaw>(const AnyLaw& law) {
        if constexpr (has_volatility_slope<AnyLaw>) {
          return law.volatility_slope(p) - p * law.volatility_slope(1);
        } else {
          return Complex{};
        }
      },
      law_);
}

NormalJumps LogReturn::normal_jumps() const {
  return std::visit(
      [](const auto& law) {
        if constexpr (requires { law.jumps; }) {
          return law.jumps;
        } else {
          return NormalJumps{};
        }
      },
      law_);
}

LogReturn LogReturn::without_normal_jumps() const {
  return std::visit(
      [this](const auto& law) {
        if constexpr (requires { law.jumps; }) {
          return LogReturn(Law(law.diffusion), time_);
        } else {
          return *this;
        }
      },
      law_);
}

}  // namespace variate
