#include "write.hpp"

#include <set>

#include "request/fields.hpp"
#include "study/calibration/parameters.hpp"

namespace variate::wasm {
namespace {

/// Writes one object, leaving out empty optionals. Its keys must be constants.
class ObjectWriter {
 public:
  explicit ObjectWriter(TapeWriter& out) : out_(out), slot_(out.open(Tag::object)) {}

  template <class Member>
  ObjectWriter& add(std::string_view key, const Member& member) {
    start(key);
    write(out_, member);
    return *this;
  }

  template <class Member>
  ObjectWriter& add(std::string_view key, const std::optional<Member>& member) {
    return member ? add(key, *member) : *this;
  }

  template <class Member>
  ObjectWriter& add(std::string_view key, const std::map<std::string, Member>& members) {
    start(key);
    const std::size_t slot = out_.open(Tag::object);
    for (const auto& [name, member] : members) {
      out_.count_entry(slot);
      out_.put(name);
      write(out_, member);
    }
    return *this;
  }

  ObjectWriter& add_unless_empty(std::string_view key, const auto& member) {
    return member.empty() ? *this : add(key, member);
  }

  ObjectWriter& add_result(const Result& result) {
    add("price", result.price).add("plain", result.plain);
    add("control", result.control).add("proxy", result.proxy).add("error", result.error);
    if (result.error) add("errorKind", Name{name_of(result.error_kind)});
    if (result.error && result.error_kind == ErrorKind::bound) add("proven", result.proven);
    add("standardError", result.standard_error).add_unless_empty("algorithm", result.algorithm);
    add("greeks", result.greeks).add_unless_empty("assetGreeks", result.asset_greeks);
    add("plainGreeks", result.plain_greeks).add("greekErrors", result.greek_errors);
    add_unless_empty("controls", result.controls).add("varianceRatio", result.variance_ratio);
    return add("interval", result.interval).add("warnings", result.warnings);
  }

 private:
  void start(std::string_view key) {
    out_.count_entry(slot_);
    out_.put(Name{key});
  }

  TapeWriter& out_;
  std::size_t slot_;
};

/// There are only a few algorithms, so each name can be kept for good.
Name lasting_name(const std::string& algorithm) {
  static std::set<std::string> names;
  static std::string_view last;
  if (last != algorithm) last = *names.insert(algorithm).first;
  return {last};
}

}  // namespace

void write(TapeWriter& out, const Result& result) {
  // The commonest result has a short form: building it key by key takes longer than pricing it.
  const bool bare = !result.plain && !result.control && !result.proxy && !result.standard_error &&
                    !result.greeks && !result.interval && result.warnings.empty();
  if (bare && result.error && result.error_kind == ErrorKind::bound && !result.algorithm.empty()) {
    out.put_bounded(result.price, *result.error, result.proven, lasting_name(result.algorithm));
  } else {
    ObjectWriter(out).add_result(result);
  }
}

void write(TapeWriter& out, const VolatilityRange& range) {
  ObjectWriter(out).add("lowest", range.lowest).add("highest", range.highest);
}

void write(TapeWriter& out, const Calibration& calibration) {
  ObjectWriter(out)
      .add("model", FittedModel{calibration.model})
      .add("error", calibration.error)
      .add("quotes", calibration.quotes)
      .add("warnings", calibration.warnings);
}

void write(TapeWriter& out, FittedModel fitted) {
  ObjectWriter object(out);
  object.add("kind", Name{name_of(fitted.model)});
  for (const auto& field : calibration::fields_of(fitted.model))
    object.add(field.name, *field.value);
}

void write(TapeWriter& out, const FittedQuote& quote) {
  ObjectWriter(out)
      .add("marketVolatility", quote.market_volatility)
      .add("modelVolatility", quote.model_volatility)
      .add("miss", quote.miss)
      .add("marketPrice", quote.market_price)
      .add("modelPrice", quote.model_price);
}

void write(TapeWriter& out, const ConvergencePoint& point) {
  ObjectWriter(out).add("size", point.size).add("seconds", point.seconds).add_result(point.result);
}

void write(TapeWriter& out, const Convergence& study) {
  ObjectWriter(out)
      .add("vary", study.vary)
      .add("reference", study.reference)
      .add("points", study.points);
}

void write(TapeWriter& out, const Inside& inside) {
  ObjectWriter(out)
      .add("result", inside.result)
      .add("numbers", inside.recording.numbers)
      .add("series", inside.recording.series);
}

void write(TapeWriter& out, const ExerciseBoundary& boundary) {
  ObjectWriter(out).add("spans", boundary.spans).add_unless_empty("sections", boundary.sections);
}

void write(TapeWriter& out, const Catalogue& catalogue) {
  ObjectWriter(out)
      .add("contracts", catalogue.contracts)
      .add("market", catalogue.market)
      .add("basketMarket", catalogue.basket_market)
      .add("models", catalogue.models)
      .add("methods", catalogue.methods);
}

void write(TapeWriter& out, const MethodOffer& offer) {
  ObjectWriter(out)
      .add("kind", offer.kind)
      .add("suits", offer.suits)
      .add_unless_empty("reason", offer.reason)
      .add_unless_empty("size", offer.size)
      .add("fields", offer.fields);
}

void write(TapeWriter& out, const Refusal& refusal) {
  ObjectWriter(out).add("field", refusal.field).add("message", refusal.message);
}

void write(TapeWriter& out, const PositionResult& result) {
  ObjectWriter(out).add_result(result).add("legs", result.legs);
}

void write(TapeWriter& out, const OrRefusal<double>& answer) {
  if (const double* number = std::get_if<double>(&answer)) {
    out.put(*number);
  } else {
    ObjectWriter(out).add("refused", std::get<Refusal>(answer));
  }
}

void write(TapeWriter& out, const Warning& warning) {
  ObjectWriter(out)
      .add("code", warning.code)
      .add("field", warning.field)
      .add("message", warning.message);
}

void write(TapeWriter& out, const ControlReport& control) {
  ObjectWriter(out)
      .add("exact", control.exact)
      .add("numerical", control.numerical)
      .add("coefficient", control.coefficient)
      .add("correlation", control.correlation)
      .add("varianceRatio", control.variance_ratio);
}

void write(TapeWriter& out, const ListedControl& control) {
  ObjectWriter(out)
      .add("kind", Name{name_of(control.kind)})
      .add("exact", control.exact)
      .add("numerical", control.numerical)
      .add("coefficient", control.coefficient)
      .add("share", control.share);
}

void write(TapeWriter& out, const Interval& interval) {
  ObjectWriter(out).add("lower", interval.lower).add("upper", interval.upper);
}

void write(TapeWriter& out, const Proxy& proxy) {
  ObjectWriter(out)
      .add("drift", proxy.drift)
      .add("volatility", proxy.volatility)
      .add("jumpRate", proxy.jump_rate)
      .add("jumpMean", proxy.jump_mean)
      .add("jumpStdDev", proxy.jump_std_dev);
}

void write(TapeWriter& out, const Greeks& greeks) {
  ObjectWriter(out)
      .add("delta", greeks.delta)
      .add("gamma", greeks.gamma)
      .add("theta", greeks.theta)
      .add("vega", greeks.vega)
      .add("rho", greeks.rho);
}

void write(TapeWriter& out, const AssetGreeks& greeks) {
  ObjectWriter(out).add("delta", greeks.delta).add("gamma", greeks.gamma).add("vega", greeks.vega);
}

void write(TapeWriter& out, const ExerciseSection& section) {
  ObjectWriter(out).add("level", section.level).add("spans", section.spans);
}

void write(TapeWriter& out, const ExerciseSpan& span) {
  ObjectWriter(out).add("slices", span.slices);
}

void write(TapeWriter& out, const ExerciseSlice& slice) {
  ObjectWriter(out).add("time", slice.time).add("intervals", slice.intervals);
}

void write(TapeWriter& out, const PriceInterval& interval) {
  ObjectWriter(out).add("lower", interval.lower).add("upper", interval.upper);
}

void write(TapeWriter& out, const FieldDescription& field) {
  ObjectWriter object(out);
  object.add("name", field.name).add("type", field.type).add("required", field.required);
  std::visit(
      [&]<class Default>(const Default& value) {
        if constexpr (!std::is_same_v<Default, std::monostate>) object.add("default", value);
      },
      field.default_value);
  object.add("minimum", field.minimum).add("maximum", field.maximum);
  object.add_unless_empty("choices", field.choices).add_unless_empty("fields", field.fields);
  object.add_unless_empty("words", field.words);
  if (field.listable) object.add("listable", true);
  if (field.is_time) object.add("isTime", true);
}

void write(TapeWriter& out, const KindDescription& kind) {
  ObjectWriter(out).add("kind", kind.kind).add("fields", kind.fields);
}

void write(TapeWriter& out, const FieldOffer& offer) {
  ObjectWriter(out).add("name", offer.name).add("choices", offer.choices);
}

}  // namespace variate::wasm
