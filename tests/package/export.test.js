import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { checksumOf, checksumsName } from "../../bin/export.js";

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "variate-export-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

const exportSite = (...flags) =>
  spawnSync(process.execPath, ["bin/variate-lab.js", "export", folder, ...flags], { encoding: "utf8" });
const read = (name) => readFileSync(join(folder, name), "utf8");
const write = (name, text) => writeFileSync(join(folder, name), text);
const page = readFileSync("dist/site/index.html", "utf8");
const coursePage = '<script src="variate-lab.js"></script><variate-lab></variate-lab>';

test("another's file stops the export before anything is written, unless it is forced", () => {
  write("index.html", coursePage);
  write("notes.txt", "Week 6");
  expect(exportSite()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/: index\.html\.\n.*--force/),
  });
  expect([readdirSync(folder), read("index.html")]).toEqual([["index.html", "notes.txt"], coursePage]);
  expect(exportSite("--force").status).toBe(0);
  expect([read("index.html"), read("notes.txt")]).toEqual([page, "Week 6"]);
});

test("an earlier export is replaced, unless it was edited", () => {
  write("index.html", "An earlier release\r\n");
  write(checksumsName, `${checksumOf("An earlier release\n")}  index.html\r\n`);
  expect([exportSite().status, exportSite().status, read("index.html")]).toEqual([0, 0, page]);
  appendFileSync(join(folder, "embed.html"), "<!-- mine -->");
  expect(exportSite().stderr).toContain(": embed.html.");
});

test("so is an export of version 0.1.0, but not a handout saved over its single file", () => {
  cpSync("tests/data/site-0.1.0", folder, { recursive: true });
  const singleFile = read("index.html");
  write("variate-lab.html", singleFile.replace('content=""', 'content="v=1"'));
  expect(exportSite().stderr).toContain(": variate-lab.html.");
  write("variate-lab.html", singleFile);
  expect([exportSite().status, read("index.html")]).toEqual([0, page]);
});

test("a link is not written through, and a folder is never replaced", () => {
  write("home.html", coursePage);
  symlinkSync("home.html", join(folder, "index.html"));
  expect([exportSite().status, exportSite("--force").status, read("home.html")]).toEqual([1, 0, coursePage]);
  rmSync(join(folder, "icon.svg"));
  mkdirSync(join(folder, "icon.svg"));
  expect(exportSite("--force").stderr).toContain("is a folder");
});
