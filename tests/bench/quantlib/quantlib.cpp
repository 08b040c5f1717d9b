// The jobs of jobs.js and grids.js, on QuantLib. Instruments and engines are built outside the
// clock.

#include <ql/exercise.hpp>
#include <ql/instruments/asianoption.hpp>
#include <ql/instruments/barrieroption.hpp>
#include <ql/instruments/basketoption.hpp>
#include <ql/instruments/dividendvanillaoption.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/models/equity/batesmodel.hpp>
#include <ql/pricingengines/asian/fdblackscholesasianengine.hpp>
#include <ql/pricingengines/asian/mc_discr_arith_av_price.hpp>
#include <ql/pricingengines/barrier/fdhestonbarrierengine.hpp>
#include <ql/pricingengines/basket/fd2dblackscholesvanillaengine.hpp>
#include <ql/pricingengines/vanilla/binomialengine.hpp>
#include <ql/pricingengines/vanilla/exponentialfittinghestonengine.hpp>
#include <ql/pricingengines/vanilla/fdbatesvanillaengine.hpp>
#include <ql/pricingengines/vanilla/fdblackscholesvanillaengine.hpp>
#include <ql/pricingengines/vanilla/fdhestonvanillaengine.hpp>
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

bench::Job job_of(const Instruments& instruments) {
  return [instruments] {
    bench::Answer answer;
    for (const auto& instrument : instruments) {
      instrument->recalculate();
      answer.prices.push_back(instrument->NPV());
    }
    return answer;
  };
}

bench::Job simulation() {
  const auto option = asian(MakeMCDiscreteArithmeticAPEngine<PseudoRandom>(asian_process())
                                .withSamples(100000)
                                .withControlVariate()
                                .withBrownianBridge(false)
                                .withSeed(1),
                            0);
  return [option] {
    option->recalculate();
    return bench::Answer{{option->NPV()}, option->errorEstimate()};
  };
}

auto call_or_put(Option::Type type, double strike) {
  return ext::make_shared<PlainVanillaPayoff>(type, strike);
}

auto american(int days) { return ext::make_shared<AmericanExercise>(today(), today() + days); }

/// The jobs of grids.js. Sizes are time steps, prices and variances, but for the basket's.
bench::Jobs grid_jobs() {
  bench::Jobs jobs;
  const auto add = [&](const char* name, const ext::shared_ptr<Instrument>& instrument,
                       const ext::shared_ptr<PricingEngine>& engine) {
    instrument->setPricingEngine(engine);
    jobs[name] = job_of({instrument});
  };
  const auto heston = [](double spot, double rate, auto... parameters) {
    return ext::make_shared<HestonModel>(
        ext::make_shared<HestonProcess>(flat(rate), flat(0), quote(spot), parameters...));
  };
  add("heston-american",
      ext::make_shared<VanillaOption>(call_or_put(Option::Put, 10), american(90)),
      ext::make_shared<FdHestonVanillaEngine>(heston(10, 0.1, 0.0625, 5.0, 0.16, 0.9, 0.1), 100,
                                              200, 50));
  add("heston-barrier",
      ext::make_shared<BarrierOption>(Barrier::UpOut, 130, 0, call_or_put(Option::Call, 100),
                                      ext::make_shared<EuropeanExercise>(today() + 360)),
      ext::make_shared<FdHestonBarrierEngine>(heston(100, 0.05, 0.04, 1.5, 0.04, 0.3, -0.7), 100,
                                              200, 50));
  const auto bates = ext::make_shared<BatesModel>(ext::make_shared<BatesProcess>(
      flat(0.05), flat(0), quote(100), 0.04, 2, 0.04, 0.25, -0.5, 0.2, -0.5, 0.4));
  add("bates-american",
      ext::make_shared<VanillaOption>(call_or_put(Option::Put, 100), american(180)),
      ext::make_shared<FdBatesVanillaEngine>(bates, 100, 200, 50));
  add("basket-american",
      ext::make_shared<BasketOption>(
          ext::make_shared<MinBasketPayoff>(call_or_put(Option::Put, 100)), american(360)),
      ext::make_shared<Fd2dBlackScholesVanillaEngine>(
          lognormal(100, 0.05, 0, 0.2), lognormal(100, 0.05, 0, 0.3), 0.5, 100, 100, 50));
  const std::vector<Date> dates{today() + 45, today() + 135, today() + 225, today() + 315};
  add("dividends",
      ext::make_shared<DividendVanillaOption>(call_or_put(Option::Put, 100), american(360), dates,
                                              std::vector<Real>(4, 1.0)),
      ext::make_shared<FdBlackScholesVanillaEngine>(lognormal(100, 0.05, 0, 0.3), 400, 400));
  jobs["asian"] = job_of({asian(ext::make_shared<FdBlackScholesAsianEngine>(asian_process()), 1)});
  return jobs;
}

bench::Jobs make_jobs() {
  Settings::instance().evaluationDate() = today();
  bench::Jobs jobs = grid_jobs();
  Instruments puts;
  for (const bench::Put& put : bench::chung_shackleton_puts()) {
    puts.push_back(american_put<QdFpAmericanEngine>(40, put, QdFpAmericanEngine::accurateScheme()));
  }
  jobs["puts"] = job_of(puts);
  const bench::Put hull{50, 0.4, 5, 0.1, 0};
  jobs["tree"] = job_of({american_put<BinomialVanillaEngine<CoxRossRubinstein>>(50, hull, 1000)});
  jobs["grid"] = job_of({american_put<FdBlackScholesVanillaEngine>(
      50, hull, 400, 400, 0, FdmSchemeDesc::CrankNicolson())});
  jobs["simulation"] = simulation();
  jobs["smile"] = job_of(heston_smile());
  return jobs;
}

}  // namespace

int main(int count, char** arguments) { return bench::run_round(make_jobs, count, arguments); }
