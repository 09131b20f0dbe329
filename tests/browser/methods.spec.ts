// Rules, the samplers, and the other languages.
import type { Page } from "@playwright/test";

import { cursor, expectTags, keys, openFile, saved } from "./editor";
import { commandLineLattice, expect, expectPath, press, retype, test } from "./fixtures";

async function addRule(page: Page, to: string, ending: string): Promise<void> {
  await press(page, "Rules");
  await press(page, "Add a rule");
  await page.getByLabel("The new tag").selectOption(to);
  await press(page, "Keep the rule");
  await expect(page.getByRole("alert")).toContainText("Type the letters");
  await page.getByRole("textbox", { name: "Letters" }).pressSequentially(ending);
  await press(page, "Keep the rule");
}

test("a rule is added, named on its word, switched off and edited, and the lattice keeps the HMM's path", async ({ page }) => {
  await retype(page, "Akbar tunda shirin olma yedi.");
  await press(page, "Model");
  await addRule(page, "RR", "-da");
  const [rule, mark] = [page.locator(".rules li").last(), page.locator("#lattice .ruled")];
  await expect(rule).toContainText("→ RR if it ends in da");
  await expect(mark).toHaveText(`→ RR, rule ${await page.locator(".rules li").count()}`);
  await expectPath(page, "N N JJ N VB PUNCT");
  await rule.getByRole("checkbox").uncheck();
  await expect(mark).toHaveCount(0);
  await rule.getByRole("checkbox").check();
  await rule.getByRole("button", { name: "Edit" }).click();
  await page.getByLabel("The new tag").selectOption("UH");
  await press(page, "Keep the rule");
  await press(page, "Lattice");
  await page.reload();
  await expect(page.locator("#inspector .rule")).toContainText("The HMM gave “tunda” N");
  await expect(mark).toContainText("→ UH");
});

test("rules tag a document, are kept, and give way to an accepted correction", async ({ page }) => {
  await openFile(page, "a.txt", "Biz tunda keldik\nU tunda ketdi");
  await addRule(page, "UH", "da");
  await saved(page);
  await page.reload();
  await expectTags(page, 1, "P/m UH/m VB/m");
  await expect(page.locator(".token").nth(1)).toContainText("rule");
  await keys(page, "ArrowRight", "n", "Enter");
  await expectTags(page, 1, "P/m N/m VB/m");
});

test("rules are learnt from a document's tags", async ({ page }) => {
  await openFile(page, "a.txt", "Biz/P tunda/RR ketdik/VB\nAkbar/N tunda/RR keldi/VB\n".repeat(10));
  await press(page, "Rules");
  await press(page, "Learn rules from this document");
  await expect(page.locator(".toast")).toContainText("to 100.0%");
  await expect(page.locator(".rules li").last()).toContainText("N → RR");
});

test("the lesson's sampler runs, pauses, is cancelled, and its model opens in the lattice", async ({ page }) => {
  await press(page, "Lessons");
  await page.getByRole("button", { name: "Tags and stems with no labels" }).click();
  await press(page, "Start");
  await expect(page.locator("#progress")).toContainText(/Sweep [1-9]/);
  await press(page, "Pause");
  await page.waitForTimeout(500);
  const paused = await page.locator("#progress").innerText();
  await page.waitForTimeout(500);
  expect(await page.locator("#progress").innerText()).toBe(paused);
  await press(page, "Cancel");
  await expect(page.locator("#progress")).toBeHidden();

  await press(page, "Start");
  await press(page, "Next");
  await expect(page.locator("#progress")).toContainText("Sweep 1000 of 1000", { timeout: 40_000 });
  await expect(page.locator("#classes")).toContainText("-dan");
  await expect(page.locator("#cuts")).toContainText("maktab·ga");
  await press(page, "Open in the lattice");
  await expect(page.locator("#sentence")).toHaveValue("Bola maktabga bordi .");
  await expect(page.locator("[data-best]").first()).toHaveAttribute("data-tag", /^C\d$/);
});

test("a sampler with cosines takes an opened text, and names what is wrong with its vectors", async ({ page }) => {
  await press(page, "Model");
  await press(page, "No labels");
  await page.selectOption("#method", "csm");
  await page.setInputFiles("#open-bare-text", "tests/fixtures/rich.conllu");
  await page.setInputFiles("#open-vectors", { name: "bad.vec", mimeType: "text/plain", buffer: Buffer.from("1 2\nolma 1") });
  await page.getByRole("button", { name: "Put bad.vec away" }).waitFor();
  await press(page, "Start");
  await expect(page.getByRole("alert")).toContainText("the vectors: line 2");
  await press(page, "Put bad.vec away");
  await press(page, "Start");
  await expect(page.locator("#cuts")).toContainText("Bol");
});

test("Turkish is fetched only when chosen, and its link opens", async ({ page }) => {
  const fetched = () => page.evaluate(() => performance.getEntriesByType("resource").map((entry) => entry.name).filter((name) => /fetched|noto/.test(name)));
  expect(await fetched()).toEqual([]);
  await page.selectOption("#model", "tr");
  const path = commandLineLattice(await page.locator("#sentence").inputValue(), "--model", "tr").path?.join(" ") ?? "";
  await expectPath(page, path);
  await expect(page.locator("#lattice .cut").nth(2)).toHaveText("İstanbul·'dan");
  expect(await fetched()).toEqual([expect.stringContaining("models/fetched/tr.panjara")]);
  await page.reload();
  await expectPath(page, path);
});

test("a model that cannot be fetched is reported", async ({ page }) => {
  await page.route("**/ug.panjara", (route) => route.fulfill({ body: "not a model" }));
  await page.selectOption("#model", "ug");
  await expect(page.locator(".invitation")).toContainText("could not be fetched");
});

test("Uyghur runs right to left in its own font, in the text box and in a document", async ({ page }) => {
  await page.selectOption("#model", "ug");
  await expect(page.locator("#sentence")).toHaveCSS("direction", "rtl");
  await expect.poll(() => page.evaluate(() => [...document.fonts].some((font) => font.family.includes("Arabic") && font.status === "loaded"))).toBe(true);
  await openFile(page, "a.txt", "بالىلار مەكتەپتە ئوقۇدى.");
  await expectTags(page, 0, "NOUN/m NOUN/m VERB/m PUNCT/m");
  const [first, second] = await page.locator(".token").evaluateAll((tokens) => tokens.map((token) => token.getBoundingClientRect().x));
  expect(first).toBeGreaterThan(second);
  await keys(page, "ArrowLeft");
  await expect(cursor(page)).toHaveText("مەكتەپتە");
});
