import type { Page } from "@playwright/test";

import { cell, expect, retype, test, words } from "./fixtures";

const textAndCaret = (page: Page) => page.locator("#sentence").evaluate((box: HTMLTextAreaElement) => [box.value, box.selectionStart]);

test("the lattice is redrawn on every keystroke", async ({ page }) => {
  await retype(page, "");
  await expect(page.locator(".invitation")).toContainText("Type a sentence");
  let typed = "";
  for (const letter of "u keldi") {
    await page.keyboard.type(letter);
    typed += letter;
    await expect(words(page)).toHaveText(typed.trim().split(" "));
  }
});

test("typing and pasting in the middle keep the caret and the text", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await retype(page, "Men  keldim");
  for (let i = 0; i < 7; i++) await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("bog`ga");
  await page.evaluate(() => navigator.clipboard.writeText(" o‘zim"));
  await page.keyboard.press("ControlOrMeta+v");
  await expect(words(page)).toHaveText(["Men", "bog`ga", "o‘zim", "keldim"]);
  expect(await textAndCaret(page)).toEqual(["Men bog`ga o‘zim keldim", 16]);
});

test("a dead key and an input method compose undisturbed", async ({ page, context }) => {
  await retype(page, "bu  edi");
  for (let i = 0; i < 4; i++) await page.keyboard.press("ArrowLeft");
  const input = await context.newCDPSession(page);
  for (const [drafts, result] of [[["¨"], "ö"], [["t", "tt"], "t"]] as const) {
    for (const text of drafts) {
      await input.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
      await expect(page.locator("#lattice")).toContainText(text);
    }
    await input.send("Input.insertText", { text: result });
  }
  await expect(words(page)).toHaveText(["bu", "öt", "edi"]);
  expect(await textAndCaret(page)).toEqual(["bu öt edi", 5]);
});

test("the lattice follows the sentence under the caret", async ({ page }) => {
  await retype(page, "😀😀😀 U keldi. Biz ketdik.");
  await expect(words(page)).toHaveText(["Biz", "ketdik", "."]);
  for (let i = 0; i < 11; i++) await page.keyboard.press("ArrowLeft");
  await expect(page.locator(".text-box")).toContainText("Sentence 2 of 2");
  await page.keyboard.press("ArrowLeft");
  await expect(words(page).last()).toHaveText(".");
  await expect(words(page).nth(4)).toHaveText("keldi");
});

test("after an example, a click at the end of the text moves to its last word", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await retype(page, "Men keldim");
  await page.getByRole("button", { name: /^Akbar, bozordan olma ol/ }).click();
  await page.locator("#sentence").click({ position: { x: 362, y: 20 } });
  await expect(cell(page, 5, "N")).toBeInViewport();
});

test("500 words keep their values, and the caret's word stays in view", async ({ page }) => {
  await page.fill("#sentence", "bolalar kitob oʻqib yana keldi ".repeat(100).trim());
  await page.keyboard.type("mi");
  await expect(cell(page, 499, "VB")).toBeInViewport();
  await expect(page.locator(".labels")).toBeInViewport();
  await expect(page.locator("#lattice .end")).toBeInViewport({ ratio: 0.9 });
  await expect(cell(page, 499, "VB")).toHaveText(/^\d\.\d·10⁻.{4}finite$/);
  expect(await page.locator("[data-word]").count()).toBeLessThan(400);
  await page.keyboard.press("ControlOrMeta+Home");
  await expect(cell(page, 0, "N")).toBeInViewport();
});

test("a sentence past the limit is refused and kept", async ({ page }) => {
  const text = "bir ".repeat(2001);
  await page.fill("#sentence", text);
  await expect(page.locator(".invitation")).toContainText("2001 words");
  await expect(page.locator("#sentence")).toHaveValue(text);
});

test("markup is shown as text", async ({ page }) => {
  await page.selectOption("#model", "fever");
  await retype(page, "<img/src=x/onerror=alert(1)> <b>a</b>");
  await expect(page.locator(".warning")).toContainText("<img/src=x/onerror=alert(1)>");
  await expect(words(page).last()).toHaveText("<b>a</b>");
  await expect(page.locator("img")).toHaveCount(0);
});

test("an unknown script gets a notice", async ({ page }) => {
  await page.fill("#sentence", "Bu كىتاب yaxshi");
  await expect(page.locator(".warning")).toContainText("not in a script of this model’s language");
});

test("a lattice that was patched key by key is the one that a fresh page draws", async ({ page, context }) => {
  const drawing = (tab: typeof page) =>
    tab.locator("#lattice").evaluate((lattice) =>
      [...lattice.querySelectorAll("*")].map((node) => [node.tagName, ...[...node.attributes].map(({ name, value }) => `${name}=${value}`).sort(), node.children.length ? "" : node.textContent].join(" ")),
    );
  await retype(page, "Sen <b>&amp; mustaqilligimizning olma");
  await cell(page, 0, "JJ").dblclick();
  for (const button of ["Forward", "ln p", "Step through", "Paths", "Inspect"]) await page.getByRole("button", { name: button, exact: true }).click();
  await page.locator("#sentence").press("End");
  for (const key of [...Array<string>(9).fill("Backspace"), ..." yedi"]) await page.keyboard.press(key);
  // The address is written before the screen reader's text.
  await expect(page.locator("#heard")).toContainText("yedi");
  const fresh = await context.newPage();
  await fresh.goto(page.url());
  await expect.poll(() => drawing(fresh)).toEqual(await drawing(page));
});

test("only the columns that a key changes are touched, and the panel follows", async ({ page }) => {
  await retype(page, "biz kecha bozordan juda shirin olma oldik va uni bugun ertalab ye");
  await page.evaluate(() => {
    const columns = [...document.querySelectorAll("#lattice .column")];
    const touch = ({ target }: MutationRecord) => (document.body.dataset.touched += ` ${columns.findIndex((column) => column.contains(target))}`);
    document.body.dataset.touched = "";
    columns.forEach((column) => new MutationObserver((changes) => changes.forEach(touch)).observe(column, { subtree: true, attributes: true, childList: true, characterData: true }));
  });
  await page.keyboard.type("dik");
  await expect(page.locator("#inspector tbody tr").last()).toContainText("yedik");
  const touched = ((await page.locator("body").getAttribute("data-touched")) ?? "").trim().split(" ").map(Number);
  expect(Math.min(...touched)).toBeGreaterThanOrEqual(10);
});
