/** The little that the tests ask of a browser. Playwright drives only its own builds of these two. */
export interface Driver {
  go(url: string): Promise<void>;
  /** Turns to the page's first frame, until the next `go`. */
  enterFrame(): Promise<void>;
  evaluate(expression: string): Promise<unknown>;
  /** Presses keys, in which a new line is Enter. */
  type(keys: string): Promise<void>;
  click(x: number, y: number): Promise<void>;
  /** A PNG in base 64. */
  screenshot(): Promise<string>;
  close(): Promise<void>;
}

export interface Launch {
  program: string;
  /** An empty folder for all that the browser writes. */
  folder: string;
  /** A port of 127.0.0.1, which takes every request that is meant for another host. */
  proxyPort: number;
}

export const viewport = { width: 1280, height: 800 };
