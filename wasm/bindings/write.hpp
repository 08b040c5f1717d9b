#pragma once

#include "tape.hpp"
#include "variate/variate.hpp"

namespace variate::wasm {

void write(TapeWriter& out, const Result& result);
void write(TapeWriter& out, const VolatilityRange& range);
void write(TapeWriter& out, const Calibration& calibration);
void write(TapeWriter& out, const ConvergencePoint& point);
void write(TapeWriter& out, const Convergence& study);
void write(TapeWriter& out, const Inside& inside);
void write(TapeWriter& out, const ExerciseBoundary& boundary);
void write(TapeWriter& out, const Catalogue& catalogue);
void write(TapeWriter& out, const MethodOffer& offer);
void write(TapeWriter& out, const Refusal& refusal);
void write(TapeWriter& out, const PositionResult& result);
void write(TapeWriter& out, const OrRefusal<double>& answer);

void write(TapeWriter& out, const Warning& warning);
void write(TapeWriter& out, const ControlReport& control);
void write(TapeWriter& out, const ListedControl& control);
void write(TapeWriter& out, const FittedQuote& quote);
void write(TapeWriter& out, const Interval& interval);
void write(TapeWriter& out, const Proxy& proxy);
void write(TapeWriter& out, const Greeks& greeks);
void write(TapeWriter& out, const AssetGreeks& greeks);
void write(TapeWriter& out, const ExerciseSection& section);
void write(TapeWriter& out, const ExerciseSpan& span);
void write(TapeWriter& out, const ExerciseSlice& slice);
void write(TapeWriter& out, const PriceInterval& interval);
void write(TapeWriter& out, const FieldDescription& field);
void write(TapeWriter& out, const KindDescription& kind);
void write(TapeWriter& out, const FieldOffer& offer);

/// A model whose fields are all numbers.
struct FittedModel {
  Model model;
};
void write(TapeWriter& out, FittedModel fitted);

template <class Simple>
auto write(TapeWriter& out, const Simple& value) -> decltype(out.put(value)) {
  out.put(value);
}

template <class Entry>
requires(!std::is_same_v<Entry, double>) void write(TapeWriter& out,
                                                    const std::vector<Entry>& list) {
  const std::size_t slot = out.open(Tag::list);
  for (const Entry& entry : list) {
    out.count_entry(slot);
    write(out, entry);
  }
}

}  // namespace variate::wasm
