import type { Page } from "@playwright/test";
import { course } from "../../web/workspaces/lessons/course.js";
import { button, expect, expectAccessible, field, requestOf, test } from "./support.js";

async function read(page: Page, title: string): Promise<void> {
  await expect(page.getByRole("heading", { name: title })).toBeVisible();
  await expect(page.getByText("Further reading")).toBeAttached();
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
}

test("a student predicts, tries a figure, and takes it to the calculator and back", async ({ page }) => {
  await page.goto("/");
  await button(page, "Lessons").click();
  await page.getByRole("button", { name: /^One step of a tree/ }).click();
  await read(page, "One step of a tree");
  await expect(page.getByRole("heading", { name: "One step of a tree" })).toBeFocused();
  const answer = page.getByText("It rises, to 21.69.");
  await expect(answer).toBeHidden();
  await expect(page.getByText("Repeat the step", { exact: true })).toBeHidden();
  await button(page, "It falls").click();
  await expect(page.getByText("Not so. The answer is “It rises”.")).toBeVisible();
  await expect(answer).toBeVisible();
  await expectAccessible(page);

  await field(page, "Volatility").fill("40");
  await expect(page.locator('[data-value="price"]').first()).toContainText("21.69");
  await expect(page).toHaveURL(/#v=1&workspace=lessons&lesson=tree$/);
  await page.getByText("Open in Variate Lab").first().click();
  await expect(page.getByRole("tab", { name: "Inside", selected: true })).toBeVisible();
  expect((await requestOf(page)).model).toMatchObject({ volatility: 0.4 });
  await page.goBack();
  await expect(answer).toBeVisible();
  await page.reload();
  await expect(answer).toBeVisible();
});

test("every lesson's figures are drawn for printing, and fit a phone", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ media: "print" });
  for (const { name, title } of course) {
    await page.goto(`/#v=1&lesson=${name}`);
    await read(page, title);
    for (const figure of await page.locator('article variate-lab[layout="figure"]').all())
      await expect(figure.locator(".plot > svg:visible")).toHaveCount(1);
    await expect(page.locator(".notices .notice, .notice.problem")).toHaveCount(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  }
});

test("a mistyped lesson lists the names", async ({ page }) => {
  await page.goto("/#v=1&lesson=trees");
  await expect(page.getByRole("alert").filter({ hasText: "no lesson named “trees”" })).toContainText(
    "tree, zigzag",
  );
});
