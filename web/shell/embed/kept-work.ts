// The dialog's work stays with the history's entry, so that a reload loses none of it. It is in no link.

/** Safari allows a page 100 changes of its history in 10 seconds. */
const leastMilliseconds = 250;

export class KeptWork<Work> {
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly current: () => Work | undefined) {
    addEventListener("popstate", () => this.keepSoon());
    addEventListener("beforeunload", () => this.timer && this.keep());
  }

  get earlier(): Work | undefined {
    return history.state?.embed;
  }

  keepSoon(): void {
    this.timer ??= setTimeout(() => this.keep(), leastMilliseconds);
  }

  private keep(): void {
    this.timer = undefined;
    const embed = this.current();
    if (embed) history.replaceState({ ...history.state, embed }, "");
  }
}
