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
