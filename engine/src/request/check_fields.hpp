#pragma once

#include <string>

#include "request/rule.hpp"
#include "request/text.hpp"
#include "variate/batch.hpp"
#include "variate/calibrate.hpp"

namespace variate {

/// Holds each field to its own rule, throwing InputError at the first that breaks it.
void check_fields(const Request& request);
void check_shared_fields(const Market& market, bool of_basket, const Model& model,
                         const Method& method);
void check_quote(const PriceQuote& quote);
void check_quote(const Quote& quote, const Path& path);

void check_number(double value, const Rule& rule, const Path& path);
void check_date(std::string_view date, const Path& path);
void check_length(std::size_t length, const Rule& rule, const Path& path);

/// "a number from 0 to 200".
std::string describe_range(const Rule& rule);

/// "\"call\" or \"put\"", leaving out what the rule does not allow.
std::string describe_choices(std::span<const std::string_view> names, const Rule& rule);

}  // namespace variate
