import type { Request, Time } from "../../../wasm/library/request.js";
import type { Row } from "../files/rows.js";
import type { DateOrder } from "../typing/read-date.js";
import type { Reading } from "../typing/reading.js";
import type { Section } from "./fields.js";
import type { Step } from "./plan.js";

/** Values by their paths in a request, as in `{ "market.spot": 100 }`. */
export type Values = Readonly<Record<string, unknown>>;

/** What the user supplies beside a table. */
export interface Supplied {
  /** These win over the table's. */
  given?: Values;
  /** These serve where the table has no such column. */
  defaults?: Values;
  dateOrder?: DateOrder;
}

/** A request that may lack some of its fields. */
export type Stated = Record<Section, Record<string, unknown>>;

/** A row of a table. Either `request` or `problem` is set. */
export interface Trade extends Row {
  /** Its contract may also be `{ kind: "underlying" }`. */
  request?: Request<Time>;
  problem?: string;
  /** The paths of the inputs that it needs and does not have, if that is its problem. */
  lacks?: string[];
  /** All that it says and that is supplied, unless a cell could not be read. */
  stated?: Stated;
  /** The column that each of the request's fields came from. */
  steps?: readonly Step[];
  /** Doubts about how it was read, to show beside its price. */
  warnings: string[];
  ticker?: string;
  /** A sale has a negative quantity. A row is priced for one unit, even if this cannot be read. */
  holding: Reading<{ quantity: number; paid?: number }>;
}
