#include <array>
#include <cmath>
#include <cstdlib>
#include <span>
#include <string>

#include "products/expression.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

struct Token {
  std::string_view text;
  Expression::Operation operation;
};

struct Spelling {
  std::string_view written;
  std::string_view meant;
};

/// How a typeset page, a spreadsheet or Python writes an operator or a space.
constexpr auto spellings = std::to_array<Spelling>({
    {"−", "-"},      {"–", "-"},      {"—", "-"},      {"\u2010", "-"}, {"\u2011", "-"},
    {"×", "*"},      {"⋅", "*"},      {"∗", "*"},      {"÷", "/"},      {"∕", "/"},
    {"≤", "<="},     {"≥", ">="},     {"⩽", "<="},     {"⩾", ">="},     {"≠", "!="},
    {"<>", "!="},    {"**", "^"},     {"\t", " "},     {"\n", " "},     {"\r", " "},
    {"\u00a0", " "}, {"\u2002", " "}, {"\u2003", " "}, {"\u2009", " "}, {"\u200a", " "},
    {"\u200b", " "}, {"\u202f", " "}, {"\u205f", " "}, {"\u3000", " "}, {"\ufeff", " "},
});

// A token comes before any other that it starts with.
constexpr std::array<Token, 6> comparison_tokens{{{"<=", Expression::Operation::less_or_equal},
                                                  {">=", Expression::Operation::greater_or_equal},
                                                  {"==", Expression::Operation::equal},
                                                  {"!=", Expression::Operation::not_equal},
                                                  {"<", Expression::Operation::less},
                                                  {">", Expression::Operation::greater}}};
constexpr std::array<Token, 2> sum_tokens{
    {{"+", Expression::Operation::add}, {"-", Expression::Operation::subtract}}};
constexpr std::array<Token, 2> product_tokens{
    {{"*", Expression::Operation::multiply}, {"/", Expression::Operation::divide}}};
constexpr std::array<Token, 7> function_tokens{{{"max", Expression::Operation::max},
                                                {"min", Expression::Operation::min},
                                                {"abs", Expression::Operation::abs},
                                                {"exp", Expression::Operation::exp},
                                                {"log", Expression::Operation::log},
                                                {"ln", Expression::Operation::log},
                                                {"sqrt", Expression::Operation::sqrt}}};

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

char lower_case(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// A formula with each operator and space in its one plain spelling.
struct PlainText {
  std::string text;
  /// For each byte, and for the end: which character of the original it came from, counted from 1.
  std::vector<std::size_t> origins;
};

PlainText respell(std::string_view text) {
  PlainText plain;
  std::size_t character = 1;
  while (!text.empty()) {
    Spelling next{text.substr(0, 1), text.substr(0, 1)};
    for (const Spelling& spelling : spellings) {
      if (text.starts_with(spelling.written)) next = spelling;
    }
    plain.text += next.meant;
    plain.origins.resize(plain.text.size(), character);
    for (const char byte : next.written) {
      const bool continues_character = (static_cast<unsigned char>(byte) & 0xc0U) == 0x80U;
      if (!continues_character) ++character;
    }
    text.remove_prefix(next.written.size());
  }
  plain.origins.push_back(character);
  return plain;
}

/// Recursive descent. From loosest to tightest: comparison, + −, * /, sign, ^ (to the right).
class Parser {
 public:
  explicit Parser(const PlainText& plain) : text_(plain.text), origins_(plain.origins) {}

  std::vector<Expression::Instruction> parse() {
    accept("=");  // A spreadsheet's formula starts with one.
    comparison();
    if (position_ < text_.size()) fail("an operator or the end");
    return program_;
  }

 private:
  [[noreturn]] void fail(const std::string& expected) const {
    throw InputError("contract.payoff", "contract.payoff: expected " + expected + " at position " +
                                            std::to_string(origins_[position_]) + ".");
  }

  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return position_ + ahead < text_.size() ? text_[position_ + ahead] : '\0';
  }

  void skip_spaces() {
    while (peek() == ' ') ++position_;
  }

  bool accept(std::string_view token) {
    skip_spaces();
    if (!text_.substr(position_).starts_with(token)) return false;
    position_ += token.size();
    return true;
  }

  const Token* accept_any(std::span<const Token> tokens) {
    for (const Token& token : tokens) {
      if (accept(token.text)) return &token;
    }
    return nullptr;
  }

  void expect(std::string_view token) {
    if (!accept(token)) fail("\"" + std::string(token) + "\"");
  }

  void comparison() {
    sum();
    if (const Token* token = accept_any(comparison_tokens)) {
      sum();
      program_.push_back({token->operation});
      // 90 < S < 110 would silently mean (90 < S) < 110, which is always 1.
      if (const Token* second = accept_any(comparison_tokens)) {
        position_ -= second->text.size();
        fail("one comparison at a time, as in (90 < S) * (S < 110),");
      }
    }
  }

  void sum() {
    product();
    while (const Token* token = accept_any(sum_tokens)) {
      product();
      program_.push_back({token->operation});
    }
  }

  void product() {
    signed_power();
    while (const Token* token = accept_any(product_tokens)) {
      signed_power();
      program_.push_back({token->operation});
    }
  }

  void signed_power() {
    if (++depth_ > Expression::deepest) {
      fail("at most " + std::to_string(Expression::deepest) + " levels of nesting");
    }
    if (accept("-")) {
      signed_power();
      program_.push_back({Expression::Operation::negate});
    } else if (accept("+")) {
      signed_power();
    } else {
      operand();
      if (accept("^")) {
        signed_power();
        program_.push_back({Expression::Operation::power});
      } else if (accept("²")) {
        raise_to(2);
      } else if (accept("³")) {
        raise_to(3);
      }
    }
    --depth_;
  }

  void raise_to(double exponent) {
    program_.push_back({Expression::Operation::number, exponent});
    program_.push_back({Expression::Operation::power});
  }

  void operand() {
    if (accept("(")) {
      comparison();
      expect(")");
    } else if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) {
      number();
    } else {
      name();
    }
  }

  void number() {
    const std::size_t start = position_;
    const auto skip_digits = [this] {
      while (is_digit(peek())) ++position_;
    };
    skip_digits();
    std::string digits(text_.substr(start, position_ - start));
    long exponent = 0;
    if (peek() == '.') {
      for (++position_; is_digit(peek()); ++position_, --exponent) digits += peek();
    }
    const std::size_t sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
    if ((peek() == 'e' || peek() == 'E') && is_digit(peek(1 + sign))) {
      const bool negative = peek(1) == '-';
      long written = 0;
      for (position_ += 1 + sign; is_digit(peek()); ++position_) {
        written = std::min(10 * written + (peek() - '0'), 100000L);
      }
      exponent += negative ? -written : written;
    }
    // Without a decimal point, strtod does not depend on the locale.
    const double value = std::strtod((digits + "e" + std::to_string(exponent)).c_str(), nullptr);
    if (!std::isfinite(value)) {
      position_ = start;
      fail("a number under 1e308");
    }
    program_.push_back({Expression::Operation::number, value});
  }

  void name() {
    std::string word;
    while (is_letter(peek(word.size()))) word += lower_case(peek(word.size()));
    if (text_.substr(position_, word.size()) == "LOG") {
      fail("LN, since a spreadsheet's LOG is to base 10,");
    }
    if (word == "s") {
      ++position_;
      program_.push_back({Expression::Operation::price});
      return;
    }
    for (const Token& function : function_tokens) {
      if (function.text != word) continue;
      position_ += word.size();
      arguments(function.operation);
      return;
    }
    fail("a number, S, a bracket or one of max, min, abs, exp, log and sqrt");
  }

  void arguments(Expression::Operation function) {
    expect("(");
    comparison();
    if (function >= Expression::Operation::max) {
      expect(",");
      do {
        comparison();
        program_.push_back({function});
      } while (accept(","));
    } else {
      program_.push_back({function});
    }
    expect(")");
  }

  std::string_view text_;
  std::span<const std::size_t> origins_;
  std::size_t position_ = 0;
  int depth_ = 0;
  std::vector<Expression::Instruction> program_;
};

}  // namespace

std::vector<Expression::Instruction> parse_expression(std::string_view text) {
  const PlainText plain = respell(text);
  return Parser(plain).parse();
}

}  // namespace variate
