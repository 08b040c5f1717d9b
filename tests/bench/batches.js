// Tables of trades and chains of quotes, through the calls that take a list.

import { load } from "variate-lab";
import { draws } from "../library/random-requests.js";
import { printTable, showTime, timeOf } from "./measure.js";

const engine = await load();
const draw = draws(17);

function trade(market, exercise, index) {
  const right = index % 2 === 0 ? "call" : "put";
  const maturity = [7, 30, 61, 91, 182, 365, 730][index % 7] / 365;
  const volatility = draw.between(0.1, 0.6);
  const strike = 100 * Math.exp(draw.between(-2, 2) * volatility * Math.sqrt(maturity));
  return {
    contract: { kind: "vanilla", right, strike, maturity, exercise },
    market,
    model: { kind: "black-scholes", volatility },
  };
}

const trades = (count, market, exercise) =>
  Array.from({ length: count }, (_, index) => trade(market, exercise, index));

function pricing(title, requests) {
  return [title, showTime(timeOf(() => engine.priceMany(requests)) / requests.length), ""];
}

/** The miss is judged where a price says something of the volatility: its vega is over 0.01 a point. */
function implying(title, requests) {
  const results = engine.priceMany(requests.map((request) => ({ ...request, greeks: true })));
  const quotes = requests.map(({ contract: { kind, ...terms } }, index) => ({
    ...terms,
    price: results[index].price,
  }));
  const imply = () => engine.impliedVolatilities({ market: requests[0].market, quotes });
  const misses = imply().map((volatility, index) =>
    results[index].greeks.vega > 1 ? Math.abs(volatility - requests[index].model.volatility) : 0,
  );
  return [title, showTime(timeOf(imply) / quotes.length), Math.max(...misses).toExponential(0)];
}

const flat = { spot: 100, rate: 0.05, yield: 0.02 };
const curve = [0.25, 0.5, 1, 2].map((time) => ({ time, value: 0.045 + 0.003 * time }));
const europeans = trades(20_000, flat, "european");
const americans = trades(280, flat, "american");
printTable(
  "Batches",
  ["job", "each", "worst miss in volatility"],
  [
    pricing("European price", europeans),
    pricing("American price", americans),
    pricing(
      "American price and five Greeks",
      americans.map((request) => ({ ...request, greeks: true })),
    ),
    implying("European implied volatility", europeans),
    implying("American implied volatility", americans),
    implying("the same, on a rate curve of four points", trades(140, { ...flat, rate: curve }, "american")),
  ],
);
