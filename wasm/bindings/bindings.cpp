#include <emscripten/bind.h>

#include "read.hpp"
#include "study/refusal.hpp"
#include "write.hpp"

// Each call reads its arguments from the input tape, and returns the address of the output tape.

namespace variate::wasm {
namespace {

Tape input;
Tape output;

std::uintptr_t address_of(const void* data) { return reinterpret_cast<std::uintptr_t>(data); }

/// The output starts with whether the call failed and the address of its text. The value follows.
std::uintptr_t reply(bool failed, const auto& value) {
  output.slots.assign(2, 0);
  output.text.clear();
  TapeWriter writer(output);
  write(writer, value);
  output.slots[0] = failed ? 1 : 0;
  output.slots[1] = static_cast<double>(address_of(output.text.data()));
  return address_of(output.slots.data());
}

template <class Call>
void bind_call(const char* name, Call /*call*/) {
  emscripten::function(
      name, +[]() -> std::uintptr_t {
        const auto address =
            answer_or_refusal([] { return reply(false, Call{}(Value(input, 0))); });
        const auto* refusal = std::get_if<Refusal>(&address);
        return refusal != nullptr ? reply(true, *refusal) : std::get<std::uintptr_t>(address);
      });
}

std::vector<OrRefusal<double>> imply_chain(const ReadChain& read) {
  std::vector<OrRefusal<double>> answers = implied_volatilities(read.chain);
  for (const auto& [index, refusal] : read.unread) {
    answers.insert(answers.begin() + static_cast<std::ptrdiff_t>(index), refusal);
  }
  return answers;
}

std::uintptr_t reserve_slots(std::size_t count) {
  input.slots.resize(count);
  return address_of(input.slots.data());
}

std::uintptr_t reserve_text(std::size_t length) {
  input.text.resize(length);
  return address_of(input.text.data());
}

}  // namespace

EMSCRIPTEN_BINDINGS(variate) {
  emscripten::function("reserveSlots", reserve_slots);
  emscripten::function("reserveText", reserve_text);

  bind_call("price", [](Value request) { return price(read_request(request)); });
  bind_call("priceStrikes", [](Value request) {
    return price_strikes(read_request(request), read_numbers(request.next(), "strikes"));
  });
  bind_call("pricePosition",
            [](Value position) { return price_position(read_position(position)); });
  bind_call("impliedVolatilities",
            [](Value chain) { return imply_chain(read_chain(chain, chain.next())); });
  bind_call("impliedVolatility", [](Value request) {
    return implied_volatility(read_request(request), read_number(request.next(), "price"));
  });
  bind_call("impliedVolatilityRange", [](Value request) {
    return implied_volatility_range(read_request(request), read_number(request.next(), "price"));
  });
  bind_call("calibrate", [](Value request) { return calibrate(read_calibration(request)); });
  bind_call("converge", [](Value request) {
    return converge(read_request(request), read_converge_options(request.next()));
  });
  bind_call("convergenceSizes", [](Value request) {
    return convergence_sizes(read_request(request), read_converge_options(request.next()));
  });
  bind_call("inside", [](Value request) {
    return inside(read_request(request), read_inside_options(request.next()));
  });
  bind_call("exerciseBoundary",
            [](Value request) { return exercise_boundary(read_request(request)); });
  bind_call("countParts",
            [](Value request) { return static_cast<double>(count_parts(read_request(request))); });
  bind_call("simulateParts", [](Value request) {
    return simulate_parts(read_request(request), read_count(request.next(), "first"),
                          read_count(request.next().next(), "count"));
  });
  bind_call("joinParts", [](Value request) {
    return join_parts(read_request(request), read_parts(request.next()));
  });
  bind_call("offer", [](Value request) { return offer(read_request(request)); });
  bind_call("catalogue", [](Value /*nothing*/) { return catalogue(); });
}

}  // namespace variate::wasm
