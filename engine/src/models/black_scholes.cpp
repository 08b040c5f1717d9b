#include "market/curve.hpp"
#include "models/dynamics.hpp"
#include "request/text.hpp"

namespace variate {

template <>
Dynamics describe_model(const BlackScholes& model) {
  if (const std::optional<std::size_t> index = first_falling_variance(model.volatility)) {
    const Path curve{nullptr, "model.volatility"};
    const Path point{&curve, "", *index};
    Path{&point, "value"}.reject("must be at least " +
                                 to_text(least_volatility_at(model.volatility, *index)) +
                                 ", or the total variance would fall");
  }
  return {.volatility = model.volatility};
}

}  // namespace variate
