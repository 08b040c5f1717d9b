/** A bad or unsupported request. The message says what is allowed. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The path at fault, such as `model.volatility` or `market.dividends[1].time`. */
  readonly field: string;

  constructor(field: string, message: string) {
    super(message);
    this.field = field;
  }
}
