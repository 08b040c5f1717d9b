import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { serve } from "../../bin/serve.js";
import { findProgram } from "../../scripts/lib/process.js";
import { expect, expectShown, field, test } from "./support.js";

test("the manual's MkDocs recipe gives a figure that prices, and keeps its keys from the theme", async ({
  page,
  baseURL,
}, details) => {
  test.skip(!findProgram("mkdocs"), "mkdocs is not on PATH");
  const recipe = readFileSync("docs/embedding.md", "utf8").split("### MkDocs")[1] ?? "";
  const block = (language: string) => recipe.split(`\`\`\`${language}\n`)[1]?.split("```")[0] ?? "";
  // The theme's highlighter would come from another host.
  const theme = "theme: { name: mkdocs, highlightjs: false }\n";
  const settings = block("yaml").replace("https://example.edu/lab", String(baseURL)) + theme;
  mkdirSync(details.outputPath("docs"));
  writeFileSync(details.outputPath("mkdocs.yml"), settings);
  writeFileSync(details.outputPath("docs/index.md"), block("markdown"));
  writeFileSync(details.outputPath("docs/next.md"), "# Next week");
  execFileSync("mkdocs", ["build", "--strict", "--quiet"], { cwd: details.outputDir });

  const { url, server } = await serve(details.outputPath("site"), 0);
  server.unref();
  await page.goto(url);
  await expectShown(page, "plain", 4.488, 1e-3);
  await expect(page.locator(".plot > svg:visible")).toHaveCount(1);

  // To the theme, N means the next page.
  await field(page, "Steps").selectText();
  await page.keyboard.type("n");
  await expect(field(page, "Steps")).toHaveValue("n");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("30");
  await expectShown(page, "plain", 4.263, 1e-3);
  await page.getByRole("heading", { name: "Binomial trees" }).click();
  await page.keyboard.press("n");
  await expect(page).toHaveURL(/next\/$/);
});
