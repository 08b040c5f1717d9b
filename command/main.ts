// The commands that read a file. bin/variate-lab.js loads this when one of them is named.

import { parseArgs } from "node:util";
import { InputError } from "../wasm/library/index.js";
import { refuseFile, UnreadableFile } from "../web/core/files/limits.js";
import { isNearly } from "../web/core/text/spelling.js";
import type { Command, Invocation, Option } from "./command.js";
import { givenOptions, readGiven } from "./given.js";
import { Input } from "./input.js";
import { clearProgress, note, watchOutput, write } from "./output.js";

const commands: Record<string, () => Promise<Command>> = {
  price: async () => (await import("./price/price.js")).price,
  chain: async () => (await import("./chain.js")).chain,
  fit: async () => (await import("./fit.js")).fit,
};

function helpFor(name: string, { usage }: Command, options: Record<string, Option>): string {
  const lines = Object.entries(options).map(
    ([option, { value = "", help }]) => `  ${`--${option} ${value}`.padEnd(20)}${help}`,
  );
  return `Usage: variate-lab ${name} ${usage}

Options supply what the file lacks, and win over what it has:
${lines.join("\n")}

A FILE of - is standard input. Notes go to standard error.
The exit status is 0 if the file was read, and 2 if not.
`;
}

/** Not strict, because that would take the -0.01 of `--rate -0.01` for an option. */
function parse(args: string[], known: Record<string, Option>) {
  const types = Object.entries(known).map(([name, { value }]) => [
    name,
    { type: value ? "string" : "boolean" },
  ]);
  const { tokens } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
  const options: Invocation["options"] = {};
  for (const { name, rawName, value } of tokens.filter((token) => token.kind === "option")) {
    if (!Object.hasOwn(known, name)) {
      const meant = Object.keys(known).find((option) => option.startsWith(name) || isNearly(name, option));
      refuseFile(
        `There is no option ${rawName}. ${meant ? `Did you mean --${meant}?` : "--help lists them."}`,
      );
    }
    const wanted = known[name]?.value;
    if (wanted && (value === undefined || value.startsWith("--")))
      refuseFile(`${rawName} needs its ${wanted}.`);
    if (!wanted && value !== undefined) refuseFile(`${rawName} takes no value.`);
    options[name] = value ?? true;
  }
  return { options, paths: tokens.flatMap((token) => (token.kind === "positional" ? [token.value] : [])) };
}

async function invoke(name: string, args: string[]): Promise<void> {
  const command = await (commands[name] ?? refuseFile(`There is no command ${name}.`))();
  const known = { ...givenOptions, ...command.options };
  if (args.includes("--help") || args.includes("-h")) return write(helpFor(name, command, known));
  const { options, paths } = parse(args, known);
  const [path] = paths;
  if (path === undefined || paths.length > 1) {
    refuseFile(`Give one FILE, or - for standard input. See variate-lab ${name} --help.`);
  }
  await command.run({ given: readGiven(options), options, input: new Input(path) });
}

/** Runs a command with the arguments that came with it, and gives the exit status. */
export async function runCommand(name: string, args: string[]): Promise<number> {
  watchOutput();
  try {
    await invoke(name, args);
    return 0;
  } catch (error) {
    if (!(error instanceof UnreadableFile || error instanceof InputError)) throw error;
    note(error.message);
    return 2;
  } finally {
    clearProgress();
  }
}
