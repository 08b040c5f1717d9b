#pragma once

#include <new>

#include "variate/batch.hpp"
#include "variate/input_error.hpp"

namespace variate {

/// The call's answer, or why it has none.
template <class Call>
auto answer_or_refusal(const Call& call) -> OrRefusal<decltype(call())> {
  try {
    return call();
  } catch (const InputError& error) {
    return Refusal{error.field(), error.what()};
  } catch (const std::bad_alloc&) {
    return Refusal{"method", "There is not enough memory for a method of this size."};
  }
}

}  // namespace variate
