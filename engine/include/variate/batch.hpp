#pragma once

#include <string>
#include <variant>
#include <vector>

#include "variate/request.hpp"
#include "variate/result.hpp"

namespace variate {

/// What an InputError would say of one entry of a batch. Its field is a path within that entry.
struct Refusal {
  std::string field{};
  std::string message{};
};

template <class Answer>
using OrRefusal = std::variant<Answer, Refusal>;

/// What `price` gives for each request. A bad one does not stop the others.
std::vector<OrRefusal<Result>> price_many(const std::vector<Request>& requests);

/// A call or put, and its price.
struct PriceQuote {
  Right right = Right::call;
  double strike = required;
  double maturity = required;
  double price = required;
  Exercise exercise{};
};

struct OptionChain {
  Market market{};
  std::vector<PriceQuote> quotes{};
  Method method{};
};

/// What `implied_volatility` gives for each quote. Only a bad market or method throws.
std::vector<OrRefusal<double>> implied_volatilities(const OptionChain& chain);

}  // namespace variate
