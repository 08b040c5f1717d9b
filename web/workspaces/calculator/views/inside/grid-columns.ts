import type { Column } from "./heat-map.js";
import { type Recording, rowsOf, type State, stateOf } from "./recording.js";

export function columnsOf({ series, request }: Recording): Column[] {
  // The engine treats a convertible's trigger as a barrier, but what happens there is the exchange.
  const named = (state: State) =>
    state !== "held" && request.contract.kind === "convertible" ? "exercised" : state;
  const { time = [], price = [], value = [], state = [] } = series;
  return rowsOf(value, price.length).map((values, step) =>
    values.map((value, index) => ({
      time: time[step] ?? 0,
      price: price[index] ?? 0,
      value,
      state: named(stateOf(state[step * price.length + index])),
    })),
  );
}
