// A libFuzzer target for the formula parser: npm run fuzz

#include <cstdlib>

#include "products/expression.hpp"
#include "variate/input_error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const variate::Expression expression({reinterpret_cast<const char*>(data), size});
    for (const double price : {-1.0, 0.0, 100.0, 1e300}) static_cast<void>(expression(price));
  } catch (const variate::InputError& error) {
    if (std::string_view(error.what()).find("position") == std::string_view::npos) std::abort();
  }
  return 0;
}
