#pragma once

#include "tape.hpp"
#include "variate/variate.hpp"

// Each reader checks types and field names, and throws an InputError with the path at fault.

namespace variate::wasm {

Request read_request(Value value);
Position read_position(Value value);
CalibrationRequest read_calibration(Value value);
ConvergeOptions read_converge_options(Value value);
InsideOptions read_inside_options(Value value);

struct ReadChain {
  OptionChain chain;
  /// The quotes that could not be read, each with its place among all of them.
  std::vector<std::pair<std::size_t, Refusal>> unread;
};

/// Its quotes follow it as `pack` in wasm/library/batch-calls.ts writes them: a list of four
/// numbers for each, and then a list of those that are objects after all.
ReadChain read_chain(Value value, Value numbers);

double read_number(Value value, std::string_view name);
int read_count(Value value, std::string_view name);
std::vector<double> read_numbers(Value value, std::string_view name);
std::vector<SimulationPart> read_parts(Value value);

}  // namespace variate::wasm
