#include "products/expression.hpp"

#include "support/support.hpp"

namespace variate::testing {
namespace {

std::string complaint_about(const std::string& text) {
  try {
    parse_expression(text);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace

TEST_CASE("a formula follows the usual order of operations") {
  CHECK(Expression("1 + 2 * S ^ 2 / 3")(3) == 7);
  CHECK(Expression("-S^2")(3) == -9);
  CHECK(Expression("2^3^2")(0) == 512);
  CHECK(Expression("2^-1 - 1 - 1")(0) == -1.5);
  CHECK(Expression("(S >= 1.5e2) * 10 + (S != 150)")(150) == 10);
  CHECK(Expression("max(1, S, 3) + min(abs(-2), sqrt(9)) + log(exp(.5))")(5) == 7.5);
}

TEST_CASE("a formula may be written as a book, a spreadsheet or Python writes it") {
  CHECK(Expression("=MAX(s − 100, 0)")(103) == 3);
  CHECK(Expression("Min(S\u00a0–\u202f1, 9) × 3 ÷ 2")(5) == 6);
  CHECK(Expression("(S ≤ 2) + 2 * (S ≥ 2) + 4 * (S ≠ 2) + 8 * (S <> 3)")(2) == 11);
  CHECK(Expression("-S**2 * 2**3**2")(3) == -9 * 512);
  CHECK(Expression("-S² + (S − 1)³")(3) == -1);
  CHECK(Expression("25e−2")(0) == 0.25);
  CHECK_NEAR(Expression("ln(S) + LN(S) + Log(S)")(10), 3 * 2.302585092994046, 1e-14);
}

TEST_CASE("a spelling with two meanings is refused") {
  CHECK(complaint_about("LOG(S)").find("base 10") != std::string::npos);
  CHECK(complaint_about("S²³").ends_with("position 3."));
  CHECK(complaint_about("1\u00a0000").ends_with("position 3."));
}

TEST_CASE("no operation hides a NaN") {
  for (const char* text : {"max(0, log(-S))", "min(sqrt(-S), 0)", "log(-S) > 0", "log(-S)^0"}) {
    CHECK(std::isnan(Expression(text)(1)));
  }
}

TEST_CASE("a formula's error gives its position") {
  CHECK(complaint_about("max(S - 100, 0").ends_with("position 15."));
  CHECK(complaint_about("2 * K").ends_with("position 5."));
  CHECK(complaint_about("2S").ends_with("position 2."));
  CHECK(complaint_about("90 < S < 110").ends_with("position 8."));
  CHECK(complaint_about("1e999").ends_with("position 1."));
  CHECK(complaint_about("").ends_with("position 1."));
}

TEST_CASE("a position counts characters as they were typed") {
  CHECK(complaint_about("S − 2 × K").ends_with("position 9."));
  CHECK(complaint_about("90 ≤ S ≤ 110").ends_with("position 8."));
  CHECK(complaint_about("S**2 + S² + €").ends_with("position 13."));
  CHECK(complaint_about("max(S\u00a0− 1").ends_with("position 10."));
}

TEST_CASE("nesting is bounded, and the deepest formula allowed fits the stack") {
  std::string deep = "S";
  for (int level = 1; level < Expression::deepest; ++level)
    deep.insert(0, "max(0, 0 < 1 + 1 * ").append(")");
  CHECK(Expression(deep)(1) == 1);
  CHECK(complaint_about("(" + deep + ")").find("nesting") != std::string::npos);
  CHECK(complaint_about(std::string(900, '-') + "S").find("nesting") != std::string::npos);
}

TEST_CASE("switch points include both edges of a narrow window") {
  const std::vector<double> points = Expression("abs(S - 100) < 0.01").switch_points(1, 1e4);
  REQUIRE(points.size() == 3);
  CHECK_NEAR(points.front(), 99.99, 1e-12);
  CHECK_NEAR(points.back(), 100.01, 1e-12);
}

}  // namespace variate::testing
