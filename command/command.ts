import type { Given } from "./given.js";
import type { Input } from "./input.js";

export interface Option {
  /** What follows it, as the help shows it. A switch has none. */
  value?: string;
  help: string;
}

/** What a command is asked to do. */
export interface Invocation {
  input: Input;
  given: Given;
  /** The command's own options, as they were typed. */
  options: Record<string, string | true | undefined>;
}

/** A command that reads one file. To refuse it, `run` throws `UnreadableFile` or `InputError`. */
export interface Command {
  /** What follows the command's name, and then what it does. */
  usage: string;
  /** Its own, beside those of `Given`. */
  options: Record<string, Option>;
  run(invocation: Invocation): Promise<void>;
}
