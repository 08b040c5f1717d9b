import type { MethodKind } from "./request.js";

export interface FieldDescription {
  name: string;
  type:
    | "number"
    | "integer"
    | "boolean"
    | "choice"
    | "text"
    | "curve"
    | "exercise"
    | "coefficient"
    | "numbers"
    | "matrix"
    | "object"
    | "list";
  required: boolean;
  default?: number | boolean | string;
  minimum?: number;
  maximum?: number;
  choices?: string[];
  /** The fields of an object, or of each entry of a list. */
  fields?: FieldDescription[];
  /** Words that may stand in place of the number, such as "continuous". */
  words?: string[];
  /** Whether a list may stand in place of the one value: times for a count, or several choices. */
  listable?: boolean;
  /** Whether its number, or each in its list, is a time, so that a date may stand in its place. */
  isTime?: boolean;
}

export interface KindDescription {
  kind: string;
  fields: FieldDescription[];
}

/** Everything that a request may hold, with defaults and limits. */
export interface Catalogue {
  contracts: KindDescription[];
  market: FieldDescription[];
  basketMarket: FieldDescription[];
  models: KindDescription[];
  methods: KindDescription[];
}

export interface MethodOffer {
  kind: MethodKind;
  suits: boolean;
  /** Why not, where it does not suit. */
  reason?: string;
  /** The field that `converge` varies by default. */
  size?: string;
  /** The fields that apply. A choice or boolean lists the values that it can take, as text. */
  fields: { name: string; choices: string[] }[];
}
