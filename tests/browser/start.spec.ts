import { expect, test } from "@playwright/test";

import { site } from "./fixtures";

test("the page says that it is loading, then that the download failed", async ({ page }) => {
  const request = new Promise<() => Promise<void>>((arrived) => void page.route("**/*.wasm", (route) => arrived(() => route.abort())));
  await page.goto(site(), { waitUntil: "commit" });
  await expect(page.locator("#loading")).toBeVisible();
  await page.route("**/*.wasm", (route) => route.abort());
  await (await request)().catch(() => undefined);
  await expect(page.locator("#failure")).toBeVisible();
});

test("a browser without WebAssembly is told so", async ({ page }) => {
  await page.addInitScript("delete globalThis.WebAssembly");
  await page.goto(site());
  await expect(page.locator("#failure")).toContainText("WebAssembly");
  await expect(page.locator("#loading")).toBeHidden();
});

test.describe("in an Uzbek browser with a dark theme", () => {
  test.use({ locale: "uz-UZ", colorScheme: "dark" });

  test("the page follows the browser until told otherwise", async ({ page }) => {
    await page.goto(site());
    await expect(page.getByRole("button", { name: "Darslar" })).toBeVisible();
    await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
    await page.getByRole("button", { name: "EN", exact: true }).click();
    await page.locator(".theme").click();
    await page.reload();
    await expect(page.getByRole("button", { name: "Lessons" })).toBeVisible();
    await expect(page.locator("html")).toHaveAttribute("data-theme", "light");
  });
});
