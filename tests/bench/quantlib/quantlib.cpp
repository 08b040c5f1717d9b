// The jobs of jobs.js, on QuantLib. Instruments and engines are built outside the clock.

#include <ql/exercise.hpp>
#include <ql/instruments/asianoption.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/asian/fdblackscholesasianengine.hpp>
#include <ql/pricingengines/asian/mc_discr_arith_av_price.hpp>
#include <ql/pricingengines/vanilla/binomialengine.hpp>
#include <ql/pricingengines/vanilla/exponentialfittinghestonengine.hpp>
#include <ql/pricingengines/vanilla/fdblackscholesvanillaengine.hpp>
#include <ql/pricingengines/vanilla/qdfpamericanengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual360.hpp>

#include "timing.hpp"

namespace {

using namespace QuantLib;
using Instruments = std::vector<ext::shared_ptr<Instrument>>;

// On Actual/360, 30 days are exactly a twelfth of a year.
Date today() { return {2, January, 2026}; }

Handle<Quote> quote(double value) { return Handle<Quote>(ext::make_shared<SimpleQuote>(value)); }

Handle<YieldTermStructure> flat(double rate) {
  return Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today(), rate, Actual360()));
}

auto lognormal(double spot, double rate, double yield, double volatility) {
  const Handle<BlackVolTermStructure> surface(
      ext::make_shared<BlackConstantVol>(today(), NullCalendar(), volatility, Actual360()));
  return ext::make_shared<BlackScholesMertonProcess>(quote(spot), flat(yield), flat(rate), surface);
}

template <class Engine>
ext::shared_ptr<Instrument> american_put(double spot, const bench::Put& put, auto... settings) {
  auto option = ext::make_shared<VanillaOption>(
      ext::make_shared<PlainVanillaPayoff>(Option::Put, put.strike),
      ext::make_shared<AmericanExercise>(today(), today() + 30 * put.months));
  option->setPricingEngine(
      ext::make_shared<Engine>(lognormal(spot, put.rate, put.yield, put.volatility), settings...));
  return option;
}

// Fifty equal intervals need whole days, so the year is 350 days with the rate and variance scaled.
auto asian_process() { return lognormal(100, 0.05 * 360 / 350, 0, 0.5 * std::sqrt(360.0 / 350)); }

/// Today's price counts as a fixing dated today, or as a past one: each engine takes one form.
ext::shared_ptr<Instrument> asian(const ext::shared_ptr<PricingEngine>& engine, int past_fixings) {
  std::vector<Date> dates;
  for (int fixing = past_fixings; fixing <= 50; ++fixing) dates.push_back(today() + 7 * fixing);
  auto option = ext::make_shared<DiscreteAveragingAsianOption>(
      Average::Arithmetic, 100.0 * past_fixings, past_fixings, dates,
      ext::make_shared<PlainVanillaPayoff>(Option::Call, 100),
      ext::make_shared<EuropeanExercise>(dates.back()));
  option->setPricingEngine(engine);
  return option;
}

Instruments heston_smile() {
  const auto process = ext::make_shared<HestonProcess>(flat(0), flat(0), quote(100), 0.0262, 1.49,
                                                       0.0671, 0.742, -0.571);
  const auto engine =
      ext::make_shared<ExponentialFittingHestonEngine>(ext::make_shared<HestonModel>(process));
  Instruments calls;
  for (const double strike : bench::smile_strikes()) {
    calls.push_back(
        ext::make_shared<VanillaOption>(ext::make_shared<PlainVanillaPayoff>(Option::Call, strike),
                                        ext::make_shared<EuropeanExercise>(today() + 120)));
    calls.back()->setPricingEngine(engine);
  }
  return calls;
}

void report_instruments(const char* name, const Instruments& instruments) {
  bench::report(name, [&] {
    std::vector<double> prices;
    for (const auto& instrument : instruments) {
      instrument->recalculate();
      prices.push_back(instrument->NPV());
    }
    return prices;
  });
}

void run() {
  Settings::instance().evaluationDate() = today();
  Instruments puts;
  for (const bench::Put& put : bench::chung_shackleton_puts()) {
    puts.push_back(american_put<QdFpAmericanEngine>(40, put, QdFpAmericanEngine::accurateScheme()));
  }
  report_instruments("puts", puts);
  const bench::Put hull{50, 0.4, 5, 0.1, 0};
  report_instruments("tree",
                     {american_put<BinomialVanillaEngine<CoxRossRubinstein>>(50, hull, 1000)});
  report_instruments("grid", {american_put<FdBlackScholesVanillaEngine>(
                                 50, hull, 400, 400, 0, FdmSchemeDesc::CrankNicolson())});
  report_instruments("simulation",
                     {asian(MakeMCDiscreteArithmeticAPEngine<PseudoRandom>(asian_process())
                                .withSamples(100000)
                                .withControlVariate()
                                .withBrownianBridge(false)
                                .withSeed(1),
                            0)});
  report_instruments("smile", heston_smile());
  report_instruments("asian",
                     {asian(ext::make_shared<FdBlackScholesAsianEngine>(asian_process()), 1)});
}

}  // namespace

int main() try { run(); } catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
