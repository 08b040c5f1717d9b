#pragma once

#include "variate/contract.hpp"
#include "variate/market.hpp"
#include "variate/method.hpp"
#include "variate/model.hpp"

namespace variate {

struct Request {
  Contract contract{};
  Market market{};
  Model model{};
  Method method{};
  bool greeks = false;
};

}  // namespace variate
