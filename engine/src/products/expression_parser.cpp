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
constexpr std::array<Token, 6> function_tokens{{{"max", Expression::Operation::max},
                                                {"min", Expression::Operation::min},
                                                {"abs", Expression::Operation::abs},
                                                {"exp", Expression::Operation::exp},
                                                {"log", Expression::Operation::log},
                                                {"sqrt", Expression::Operation::sqrt}}};

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

/// Recursive descent. From loosest to tightest: comparison, + −, * /, sign, ^ (to the right).
class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) {}

  std::vector<Expression::Instruction> parse() {
    comparison();
    if (position_ < text_.size()) fail("an operator or the end");
    return program_;
  }

 private:
  [[noreturn]] void fail(const std::string& expected) const {
    throw InputError("contract.payoff", "contract.payoff: expected " + expected + " at position " +
                                            std::to_string(position_ + 1) + ".");
  }

  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return position_ + ahead < text_.size() ? text_[position_ + ahead] : '\0';
  }

  void skip_spaces() {
    while (peek() == ' ' || peek() == '\t' || peek() == '\n' || peek() == '\r') ++position_;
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
      }
    }
    --depth_;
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
    std::size_t length = 0;
    while (is_letter(peek(length))) ++length;
    const std::string_view word = text_.substr(position_, length);
    if (word == "S") {
      ++position_;
      program_.push_back({Expression::Operation::price});
      return;
    }
    for (const Token& function : function_tokens) {
      if (function.text != word) continue;
      position_ += length;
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
  std::size_t position_ = 0;
  int depth_ = 0;
  std::vector<Expression::Instruction> program_;
};

}  // namespace

std::vector<Expression::Instruction> parse_expression(std::string_view text) {
  return Parser(text).parse();
}

}  // namespace variate
