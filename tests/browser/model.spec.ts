import { download, expect, expectPath, press, probability, retype, test, words } from "./fixtures";

test.beforeEach(async ({ page }) => {
  await retype(page, "Akbar kecha olma yedi");
  await press(page, "Model");
});

test("an edit moves the lattice at once, and a wrong sum waits to be normalised", async ({ page }) => {
  await page.selectOption("#model", "fever");
  const field = page.getByLabel("P(Fever | Healthy)");
  await field.fill("");
  await field.pressSequentially("0,7");
  expect(await probability(page, 1, "Fever")).toBeCloseTo(0.3 * 0.7 * 0.3, 9);
  await expect(field).toHaveValue("0,7");
  await expect(page.locator(".sum.wrong")).toContainText("Σ = 1.4");
  await press(page, "normalise");
  await expect(field).toHaveValue("0.5");
  await field.fill("7");
  await expect(field).toHaveAttribute("aria-invalid", "true");
  expect(await probability(page, 1, "Fever")).toBeCloseTo(0.3 * 0.5 * 0.3, 9);
});

test("states and words are added, exported and imported", async ({ page }) => {
  await page.selectOption("#model", "fever");
  for (const [label, name] of [["New state", "Flu"], ["New word", "cough"]]) {
    await page.getByLabel(label).fill(name);
    await page.keyboard.press("Enter");
  }
  await page.getByLabel("P(Flu | <S>)").fill("1/10");
  await page.getByLabel("P(cough | Flu)").fill("1");
  const buffer = await download(page, "Export JSON");
  await page.selectOption("#model", "janet");
  await page.setInputFiles("#import", { name: "flu.json", mimeType: "application/json", buffer });
  await retype(page, "cough");
  await expectPath(page, "Flu");
  await page.setInputFiles("#import", { name: "cut.json", mimeType: "application/json", buffer: buffer.subarray(0, 60) });
  await expect(page.locator(".toast")).toContainText(/cut.json was not imported.*line \d/);
  await expectPath(page, "Flu");
});

test("the real model is searched, and its copy gives the same lattice", async ({ page }) => {
  await page.selectOption("#model", "uz-plain");
  await press(page, "Counts");
  await page.fill("#search", "китоб");
  await expect(page.locator("#emissions tbody th").first()).toHaveText("kitob");
  await expect(page.locator("#emissions tbody td").first()).toHaveText(/^[1-9]\d*$/);
  const before = await probability(page, 3, "VB");
  await press(page, "Edit a copy");
  await expect(page.locator("#model")).toHaveValue(/^kept:/);
  expect((await probability(page, 3, "VB")) / before).toBeCloseTo(1, 9);
});

test("the chain names the likeliest next tag and generates a sentence", async ({ page }) => {
  await page.selectOption("#model", "fever");
  await press(page, "Chain");
  await page.locator('[data-state="1"]').click();
  await expect(page.locator("#likeliest")).toHaveText("After Fever, the likeliest next is Fever, with probability 0.6.");
  await press(page, "Generate a sentence");
  await expect(page.locator("#sample")).toHaveText(/^((normal|cold|dizzy)\/(Healthy|Fever) ){6}$/);
  await expect(words(page)).toHaveCount(6);
});

test("a typed corpus trains a model live", async ({ page }) => {
  await press(page, "Train by typing");
  await press(page, "Start from four sentences");
  await expectPath(page, "N JJ V V");
  await press(page, "Stems and suffixes");
  await expectPath(page, "N N V V");
  await retype(page, "Zuhra keldi");
  await expectPath(page, "");
  await page.locator("#corpus").press("ControlOrMeta+End");
  await page.keyboard.type("\nKomil/N keldi");
  await expect(page.locator("#sheet .warning")).toContainText("Line 5");
  await page.keyboard.type("/V");
  await expectPath(page, "N V");
  await press(page, "Words");
  await retype(page, "Zuhra ketdi");
  await press(page, "Add k");
  await expect(page.locator("[data-best]")).toHaveCount(2);
});

test("Baum-Welch reaches Eisner's figures", async ({ page }) => {
  await page.selectOption("#model", "ice-cream");
  await press(page, "Baum-Welch");
  await page.fill("#untagged", "2 3 3 2 3 2 3 2 2 3 1 3 3 1 1 1 2 1 1 1 3 1 2 1 1 1 2 3 3 2 3 2 2");
  await press(page, "One round");
  await expect(page.locator("#progress")).toContainText("from 9.13·10⁻¹⁹ to 1.10·10⁻¹⁶");
  await press(page, "Ten rounds");
  await press(page, "Undo a round");
  await expect(page.locator(".curve circle")).toHaveCount(11);
  await expect(page.getByLabel("P(C | C)")).toHaveValue("0.9337");
});

test("Baum-Welch runs on the real model, and says why it cannot on an impossible text", async ({ page }) => {
  await press(page, "Baum-Welch");
  const before = await probability(page, 3, "VB");
  await press(page, "One round");
  expect(await probability(page, 3, "VB")).toBeGreaterThan(before);
  await page.selectOption("#model", "fever");
  await page.fill("#untagged", "cold hot");
  await press(page, "One round");
  await expect(page.locator(".toast")).toContainText("word 2, hot");
});

test("the tables show what follows a finer state under each memory", async ({ page }) => {
  const likeliest = page.locator("#followers tbody th").first();
  await page.getByLabel("State", { exact: true }).selectOption({ label: "noun, genitive" });
  await page.getByLabel("Memory").selectOption({ label: "remembering a pointing word" });
  await expect(likeliest).toContainText("noun");
  await page.getByLabel("State", { exact: true }).selectOption({ label: "noun, accusative" });
  await page.getByLabel("Memory").selectOption({ label: "remembering an object" });
  await expect(likeliest).toContainText("verb");
  await page.selectOption("#model", "uz-plain");
  await expect(page.locator("#followers")).toHaveCount(0);
});
