import type { Page } from "@playwright/test";

import { cell, expect, press, retype, test, words } from "./fixtures";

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
  await press(page, "Bu yoqdagi odamlar menga juda yoqdi");
  await page.locator("#sentence").click({ position: { x: 362, y: 20 } });
  await expect(cell(page, 5, "N")).toBeInViewport();
});

test("500 words keep their values, and the caret's word stays in view", async ({ page }) => {
  await page.fill("#sentence", "bolalar kitob oʻqib yana keldi ".repeat(100).trim());
  await page.keyboard.type("mi");
  await expect(cell(page, 499, "VB")).toBeInViewport();
  await expect(page.locator(".labels")).toBeInViewport();
  await expect(cell(page, 499, "VB")).toHaveText(/^\d\.\d·10⁻.{4}$/);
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
