import { download, expect, expectPath, press, retype, site, test, words } from "./fixtures";

test("a shared link restores the text, an edited table and the step", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.selectOption("#model", "fever");
  await press(page, "Model");
  await page.getByLabel("P(Fever | <S>)").fill("0.9");
  await press(page, "Lattice");
  await retype(page, "dizzy cold");
  await press(page, "Step through");
  for (let i = 0; i < 2; i++) await page.keyboard.press("ArrowRight");
  await press(page, "Share");
  await expect(page.locator(".toast")).toContainText("copied");
  const other = await context.newPage();
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(other.locator("#sentence")).toHaveValue("dizzy cold");
  await expect(other.locator("#narration")).toHaveText("Starting with Fever and emitting “dizzy” gives 0.54.");
});

test("Back, Forward and a reload keep what was typed", async ({ page }) => {
  await retype(page, "Biz keldik");
  await page.selectOption("#model", "janet");
  await press(page, "Lessons");
  await page.goBack();
  await expectPath(page, "NNP MD VB DT NN");
  await page.goBack();
  await expect(page.locator("#sentence")).toHaveValue("Biz keldik");
  await expect(page.locator("#model")).toHaveValue("uz");
  await page.reload();
  await expect(words(page)).toHaveText(["Biz", "keldik"]);
  await page.goForward();
  await expect(page.locator("#model")).toHaveValue("janet");
});

test("a damaged link gives a message and a working page", async ({ page }) => {
  await page.selectOption("#model", "janet");
  const cutShort = page.url().slice(0, -9);
  await page.goto("about:blank");
  await page.goto(cutShort);
  await expect(page.locator(".toast")).toContainText("damaged");
  await retype(page, "U keldi");
  await expectPath(page, "P VB");
  await page.goto(`${site()}#7.abc`);
  await expect(page.locator(".toast")).toContainText("newer");
});

test("the lattice is saved as SVG, PNG and LaTeX, with its words as text", async ({ page }) => {
  await retype(page, "<b> 5% & \\olma");
  const svg = (await download(page, "SVG")).toString();
  // In an empty page, since Panjara's own policy forbids the drawing's styles.
  const parsed = await (await page.context().newPage()).evaluate((svg) => {
    const drawing = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [drawing.querySelectorAll("parsererror, b").length, drawing.querySelectorAll("[data-word]").length];
  }, svg);
  expect(parsed).toEqual([0, 8 * 13]);
  expect(svg).not.toContain("var(");

  const png = await download(page, "PNG");
  expect(png.subarray(1, 4).toString()).toBe("PNG");
  expect(png.readUInt32BE(16)).toBe(2 * Number(/width="(\d+)"/.exec(svg)?.[1]));

  const latex = (await download(page, "LaTeX")).toString();
  expect(latex).toContain("\\textless{} & b & \\textgreater{} & 5 & \\% & \\& & \\textbackslash{} & olma \\\\");
  expect(latex).toMatch(/\\boldmath\$\d\.\d\\cdot10\^\{-\d+\}\$/);
});
