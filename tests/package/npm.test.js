import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "variate-package-"));
const run = (program, ...rest) => execFileSync(program, rest, { cwd: folder, encoding: "utf8" });
const write = (name, text) => writeFileSync(join(folder, name), text);
const tool = (name) => resolve("node_modules/.bin", name);

const program = `import { load } from "variate-lab";
import "variate-lab/element";
load().then((engine) => {
  const { price } = engine.price({
    contract: { kind: "vanilla", right: "put", strike: 50, maturity: 5 / 12, exercise: "american" },
    market: { spot: 50, rate: 0.1 },
    model: { kind: "black-scholes", volatility: 0.4 },
  });
  console.log(price.toFixed(5));
});
`;

beforeAll(() => {
  execFileSync("npm", ["pack", "--silent", "--pack-destination", folder], { stdio: "pipe" });
  const [tarball] = readdirSync(folder);
  write("package.json", '{ "type": "module" }');
  run("npm", "install", "--offline", "--no-audit", `./${tarball}`);
}, 600_000);

afterAll(() => rmSync(folder, { recursive: true }));

test("the tarball prices in Node", () => {
  write("main.js", program);
  expect(run(process.execPath, "main.js")).toBe("4.28422\n");
});

test("it has types, and builds in a Vite project", () => {
  const typed = `const lab = document.createElement("variate-lab");
    lab.theme = "dark";
    lab.state = { ...lab.state, view: "inside" };
    lab.addEventListener("result", (event) => event.detail.result.price.toFixed(2));
    lab.addEventListener("click", (event) => event.clientX);
    // @ts-expect-error
    lab.addEventListener("state-change", (event) => event.detail.result);
    // @ts-expect-error
    lab.request = { ...lab.request, method: { kind: "tree", control: "merton" } };`;
  write("main.ts", program + typed);
  write("index.html", '<script type="module" src="./main.ts"></script>');
  run(tool("tsc"), "--noEmit", "--strict", "--module", "nodenext", "main.ts");
  run(tool("vite"), "build", "--logLevel", "error");
  const [built] = readdirSync(join(folder, "dist/assets"));
  const path = join(folder, "dist/assets", built);
  expect(readFileSync(path, "utf8")).toContain("customElements.define");
});

test("the command prices a table, with no other package installed", () => {
  write("puts.csv", "right;strike;maturity;exercise;vol\nput;50;5/12;american;0,4\n");
  const printed = run(
    "npx",
    "--offline",
    "variate-lab",
    "price",
    "puts.csv",
    "--spot",
    "50",
    "--rate",
    "10%",
  );
  expect(printed.split("\n")[1]).toMatch(/^put,50,5\/12,american,0\.4,4\.28421/);
  expect(readdirSync(join(folder, "node_modules")).filter((name) => name[0] !== ".")).toEqual([
    "variate-lab",
  ]);
  expect(readFileSync(join(folder, "node_modules/variate-lab/dist/command/licences.txt"), "utf8")).toContain(
    "papaparse",
  );
});

test("the command exports the site", () => {
  run("npx", "--offline", "variate-lab", "export", "out/site");
  expect(readdirSync(join(folder, "out/site"))).toEqual(readdirSync("dist/site"));
});

test("the command serves the site's own files on loopback, and no others", async () => {
  const server = spawn(join(folder, "node_modules/.bin/variate-lab"), ["--port", "0"]);
  try {
    const [, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(await once(server.stdout, "data"));
    const statusOf = async (path) =>
      (await once(get({ host: "127.0.0.1", port, path }), "response"))[0].resume().statusCode;
    const paths = ["/", "/embed.html?x=1", "/../../package.json", "/%2e%2e/library/index.js", "/%"];
    expect(await Promise.all(paths.map(statusOf))).toEqual([200, 200, 404, 404, 404]);
  } finally {
    server.kill();
  }
});
