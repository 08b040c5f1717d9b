#include "read.hpp"

#include <utility>

#include "object_reader.hpp"
#include "study/calibration/parameters.hpp"
#include "study/refusal.hpp"

namespace variate::wasm {
namespace {

template <class Member>
Member read_argument(Value value, std::string_view name, const Rule& rule) {
  Member member{};
  ObjectReader(value).read(value, member, rule, {nullptr, name});
  return member;
}

/// Any field but the kind may be left out.
Model read_starting_model(const ObjectReader& reader, Value value) {
  const Path path{nullptr, "model"};
  need_object(value, path);
  const Value kind = find_field(value, "kind").value_or(value);
  auto model =
      make_alternative<Model>(read_choice(kind, names_of<Model>, limits::any, {&path, "kind"}));
  calibration::check_kind(model);
  const std::vector<calibration::ModelField> all = calibration::fields_of(model);
  reader.read_object(value, &path, [&](auto& visit) {
    ObjectReader::Skipped skipped;
    visit("kind", skipped, limits::any);
    for (const auto& field : all) visit(field.name, *field.value, field.rule.needed(false));
  });
  // The engine would take a NaN for a field that was left out.
  for (const auto& field : all) {
    if (find_field(value, field.name)) check_number(*field.value, field.rule, {&path, field.name});
  }
  return model;
}

PriceQuote read_quote(const ObjectReader& reader, Value value) {
  need_object(value, {nullptr, "quote"});
  PriceQuote quote;
  reader.read_object(value, nullptr, [&](auto& visit) { fields(visit, quote); });
  return quote;
}

}  // namespace

Request read_request(Value value) {
  need_object(value, {nullptr, "request"});
  Request request;
  const ObjectReader reader(value, nullptr, valuation_date(value));
  reader.read_object(value, nullptr, [&](auto& visit) {
    ObjectReader::Skipped market;
    visit("contract", request.contract, limits::any.needed());
    visit("market", market, limits::any.needed());
    visit("model", request.model, limits::any.needed());
    visit("method", request.method, limits::any);
    visit("greeks", request.greeks, limits::any);
  });
  reader.read_market(value, request.market, std::holds_alternative<Basket>(request.contract));
  return request;
}

Position read_position(Value value) {
  need_object(value, {nullptr, "position"});
  Position position;
  const ObjectReader reader(value, nullptr, valuation_date(value));
  reader.read_object(value, nullptr, [&](auto& visit) {
    ObjectReader::Skipped market;
    visit("legs", position.legs, limits::legs);
    visit("market", market, limits::any.needed());
    visit("model", position.model, limits::any);
    visit("method", position.method, limits::any);
    visit("greeks", position.greeks, limits::any);
  });
  const Value market = find_field(value, "market").value();
  reader.read_market(value, position.market,
                     market.is(Tag::object) && find_field(market, "assets"));
  return position;
}

ReadChain read_chain(Value value, Value numbers) {
  need_object(value, {nullptr, "chain"});
  ReadChain read;
  const ObjectReader reader(value, nullptr, valuation_date(value));
  reader.read_object(value, nullptr, [&](auto& visit) {
    ObjectReader::Skipped skipped;
    visit("market", skipped, limits::any.needed());
    visit("quotes", skipped, limits::any);
    visit("method", read.chain.method, limits::any);
  });
  reader.read_market(value, read.chain.market, false);
  if (!numbers.is(Tag::list)) Path{nullptr, "quotes"}.reject("must be a list");
  const std::size_t count = numbers.count() / 4;
  read.chain.quotes.reserve(count);
  Value number = numbers.first();
  Value object = numbers.next().first();
  const auto take = [&] { return std::exchange(number, number.next()).number(); };
  for (std::size_t index = 0; index < count; ++index) {
    constexpr int put = 1, american = 2, unpacked = 4;
    const auto form = static_cast<int>(take());
    const ExerciseStyle style =
        (form & american) != 0 ? ExerciseStyle::american : ExerciseStyle::european;
    OrRefusal<PriceQuote> quote =
        PriceQuote{(form & put) != 0 ? Right::put : Right::call, take(), take(), take(), {style}};
    if (form == unpacked) {
      quote = answer_or_refusal([&] { return read_quote(reader, object); });
      object = object.next();
    }
    if (auto* refusal = std::get_if<Refusal>(&quote)) {
      read.unread.emplace_back(index, std::move(*refusal));
    } else {
      read.chain.quotes.push_back(std::get<PriceQuote>(std::move(quote)));
    }
  }
  return read;
}

CalibrationRequest read_calibration(Value value) {
  need_object(value, {nullptr, "request"});
  CalibrationRequest request;
  const ObjectReader reader(value, nullptr, valuation_date(value));
  reader.read_object(value, nullptr, [&](auto& visit) {
    ObjectReader::Skipped skipped;
    visit("market", skipped, limits::any.needed());
    visit("model", skipped, limits::any.needed());
    visit("quotes", request.quotes, limits::quotes);
    visit("fixed", request.fixed, limits::any);
  });
  reader.read_market(value, request.market, false);
  request.model = read_starting_model(reader, find_field(value, "model").value());
  return request;
}

ConvergeOptions read_converge_options(Value value) {
  need_object(value, {nullptr, "options"});
  ConvergeOptions options;
  ObjectReader(value).read_object(value, nullptr, [&](auto& visit) {
    visit("sizes", options.sizes, limits::any.up_to(limits::longest_series));
    visit("vary", options.vary, limits::any);
    visit("reference", options.reference, limits::any);
  });
  return options;
}

InsideOptions read_inside_options(Value value) {
  need_object(value, {nullptr, "options"});
  InsideOptions options;
  ObjectReader(value).read_object(
      value, nullptr, [&](auto& visit) { visit("fixing", options.fixing, limits::dates); });
  return options;
}

double read_number(Value value, std::string_view name) {
  return read_argument<double>(value, name, limits::any);
}

int read_count(Value value, std::string_view name) {
  return read_argument<int>(value, name, whole_between(0, 1e9));
}

std::vector<double> read_numbers(Value value, std::string_view name) {
  return read_argument<std::vector<double>>(value, name, limits::any.up_to(limits::longest_series));
}

std::vector<SimulationPart> read_parts(Value value) {
  return read_argument<std::vector<SimulationPart>>(value, "parts",
                                                    limits::any.up_to(limits::longest_series));
}

}  // namespace variate::wasm
