#pragma once

#include "pricers/quadrature/rollback.hpp"

namespace variate::quadrature {

/// Whether there are few enough "spot" dividends after the start.
bool is_forward_start_affordable(const std::vector<Step>& steps);

/// `payoff` has the moneyness as its strike, and one of the steps ends the first stage.
Valuation value_forward_start(const Payoff& payoff, const std::vector<Step>& steps,
                              double tolerance);

}  // namespace variate::quadrature
