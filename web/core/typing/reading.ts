/** What typed text means, or why it cannot be read. */
export type Reading<Value> =
  | {
      ok: true;
      value: Value;
      /** How an unusual form was read, to follow the words "Read as". */
      readAs?: string;
    }
  | Refusal;

interface Refusal {
  ok: false;
  message: string;
}

export function refuse(message: string): Refusal {
  return { ok: false, message };
}
