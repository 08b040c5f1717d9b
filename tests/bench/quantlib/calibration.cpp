// QuantLib's Heston calibration, for calibration.js. Each line of the input is a surface: the spot,
// rate and yield, five starting parameters, and then each quote's days, strike and volatility. Each
// line of the output is the seconds taken and the fitted parameters. Helpers and the engine are
// built outside the clock.

#include <array>
#include <chrono>
#include <iostream>
#include <ql/math/optimization/levenbergmarquardt.hpp>
#include <ql/models/equity/hestonmodelhelper.hpp>
#include <ql/pricingengines/vanilla/analytichestonengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual360.hpp>
#include <sstream>

namespace {

using namespace QuantLib;

double next_number(std::istream& line) {
  double number = 0;
  line >> number;
  return number;
}

Handle<Quote> quote(double value) { return Handle<Quote>(ext::make_shared<SimpleQuote>(value)); }

Handle<YieldTermStructure> flat(double rate) {
  return Handle<YieldTermStructure>(
      ext::make_shared<FlatForward>(Settings::instance().evaluationDate(), rate, Actual360()));
}

void calibrate_surface(std::istream& line) {
  const double spot = next_number(line);
  const auto rate = flat(next_number(line));
  const auto yield = flat(next_number(line));
  std::array<double, 5> start{};
  for (double& parameter : start) parameter = next_number(line);
  const auto model = ext::make_shared<HestonModel>(ext::make_shared<HestonProcess>(
      rate, yield, quote(spot), start[0], start[1], start[2], start[3], start[4]));
  // The default is 144 nodes. QuantLib's own calibration tests use 64 and 96.
  const auto engine = ext::make_shared<AnalyticHestonEngine>(model, 96);

  std::vector<ext::shared_ptr<CalibrationHelper>> helpers;
  for (int days = 0; line >> days;) {
    const double strike = next_number(line);
    const auto helper = ext::make_shared<HestonModelHelper>(
        Period(days, Days), NullCalendar(), spot, strike, quote(next_number(line)), rate, yield);
    helper->setPricingEngine(engine);
    helpers.push_back(helper);
  }

  LevenbergMarquardt method(1e-8, 1e-8, 1e-8);
  const auto began = std::chrono::steady_clock::now();
  model->calibrate(helpers, method, EndCriteria(400, 40, 1e-8, 1e-8, 1e-8));
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
  std::cout << taken.count() << ' ' << model->v0() << ' ' << model->kappa() << ' ' << model->theta()
            << ' ' << model->sigma() << ' ' << model->rho() << '\n';
}

}  // namespace

int main() try {
  Settings::instance().evaluationDate() = Date(2, January, 2026);
  std::cout.precision(12);
  for (std::string text; std::getline(std::cin, text);) {
    std::istringstream line(text);
    calibrate_surface(line);
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
