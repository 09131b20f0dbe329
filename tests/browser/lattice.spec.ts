import type { Page } from "@playwright/test";

import { attributes, cell, commandLineLattice, expect, expectPath, press, printed, retype, test, words, type Lattice } from "./fixtures";

async function expectLattice(page: Page, expected: Lattice): Promise<void> {
  await expect(words(page)).toHaveText(expected.words);
  const cells = expected.cells.flatMap((column, word) => expected.tags.map((tag) => ({ word, tag, ...column[tag] })));
  const drawn = (name: string) => attributes(page, "[data-word]", `data-${name}`);
  expect((await drawn("logp")).map(Number)).toEqual(cells.map(({ logp }) => logp ?? -Infinity));
  expect(await drawn("from")).toEqual(cells.map(({ from }) => from));
  await expectPath(page, expected.path?.join(" ") ?? "");

  // Each arrow must really run from its cell to that cell's predecessor.
  const reachable = cells.filter(({ logp }) => logp !== null);
  expect(await attributes(page, "[data-arrow]", "data-arrow")).toEqual(reachable.map(({ word, tag, from }) => `${word} ${tag} ${from ?? "<S>"}`));
  const misses = await page.locator("[data-arrow]").evaluateAll((arrows) =>
    (arrows as SVGPathElement[]).filter((arrow) => {
      const [word, tag, from] = (arrow.dataset.arrow ?? "").split(" ");
      const touches = (selector: string, along: number) => {
        const box = (document.querySelector(selector) as Element).getBoundingClientRect();
        const screen = arrow.getScreenCTM() as DOMMatrix;
        const { x, y } = arrow.getPointAtLength(along).matrixTransform(screen);
        return Math.abs(y - box.y - box.height / 2) < 1 && x > box.x - 2 && x < box.x + box.width + 12 * screen.a;
      };
      const before = from === "<S>" ? ".terminal circle" : `[data-word="${Number(word) - 1}"][data-tag="${from}"] .box`;
      return !touches(`[data-word="${word}"][data-tag="${tag}"] .box`, 0) || !touches(before, arrow.getTotalLength());
    }).length,
  );
  expect(misses).toBe(0);
}

test.beforeEach(({ page }) => retype(page, "Akbar kecha olma yedi"));

for (const [model, argument, sentence] of [
  ["uz", "uz", "Bugun o'g'lim kibermakonda 3,5 soat oʻtirdi."],
  ["uz-plain", "uz-plain", "Xatni daftarga yoz"],
  ["uz-upos", "uz-upos", "Сен бозордан китоб олма"],
  ["janet", "models/textbook/janet.json", "Janet will back the bill"],
]) {
  test(`the ${model} lattice is the command line's`, async ({ page }) => {
    await page.selectOption("#model", model);
    await retype(page, sentence);
    await expectLattice(page, commandLineLattice(sentence, "--model", argument));
  });
}

test("the trigram lattice is the command line's, and a cell opens to its pairs", async ({ page }) => {
  await press(page, "Compare");
  await page.getByRole("button", { name: "Trigram" }).click();
  await expectLattice(page, commandLineLattice(await page.inputValue("#sentence"), "--order", "3"));
  await cell(page, 2, "VB").click();
  await expect(page.locator("#inspector")).toContainText("The pairs that end in VB");
});

test("the best path changes its mind as the next word is typed", async ({ page }) => {
  await press(page, "Suvga ot");
  await expectPath(page, "N VB");
  await expect(page.locator("#translation")).toHaveText("Throw it into the water");
  await page.locator("#sentence").press("End");
  await page.keyboard.type(" tushdi");
  await expectPath(page, "N N VB");
  await expect(page.locator("#translation")).toHaveText("A horse went into the water");
  // The examples follow the typing a moment later, and move up as the typed one leaves them.
  await expect(page.getByRole("button", { name: "Suvga ot tushdi" })).toHaveCount(0);
  await press(page, "Akbar, bozordan olma");
  await expect(page.locator("#lattice .cut")).toHaveText(["Akbar", "bozor·dan", "ol·ma"]);
  await expect(page.locator(".arrow.bold")).toHaveCount(5);
});

test("a cell names its state, and every sum that leads back to counts is right", async ({ page }) => {
  await retype(page, "Xatni daftarga yoz");
  await expect(page.locator(".cell.bold .caption")).toHaveText(["accusative", "dative", "command"]);
  await cell(page, 1, "N").click();
  await expect(page.locator("#state")).toHaveText("The state is noun, dative. It also remembers that the clause has had an object.");
  await cell(page, 2, "VB").click();
  await expect(page.locator("#inspector")).toContainText(/When the memory held an object, VB command followed N dative \d+ times in \d+/);
  await page.getByText("Where the smoothing comes from").click();
  const sums = await page.locator(".working").allInnerTexts();
  expect(sums).toHaveLength(9);
  for (const sum of sums) {
    const [written, result] = sum.split(/\s=\s/).slice(-2);
    const expression = written.replace(/[\d.]+·10\S+?(?=[\s)]|$)/g, (number) => String(printed(number))).replaceAll("×", "*").replaceAll("−", "-");
    expect(Number(await page.evaluate(expression)) / printed(result), sum).toBeCloseTo(1, 1);
  }
});

test("the inspector's factors multiply to the cell, in either scale", async ({ page }) => {
  const numbers = async () => (await page.locator("#product").innerText()).split(/\s[×+=]\s/).map(printed);
  await cell(page, 2, "VB").click();
  const [previous, transition, emission, value] = await numbers();
  expect((previous * transition * emission) / value).toBeCloseTo(1, 1);
  expect(Math.log(value)).toBeCloseTo(Number(await cell(page, 2, "VB").getAttribute("data-logp")), 1);
  await expect(page.locator("#inspector")).toContainText(/VB command followed \w+ \d+ times in \d+/);
  await expect(page.locator(".readings li")).toContainText(["ol·ma", "olma"]);
  await press(page, "ln p");
  const logs = await numbers();
  expect(logs[0] + logs[1] + logs[2]).toBeCloseTo(logs[3], 2);
});

test("an unseen word is marked and its guess explained", async ({ page }) => {
  await retype(page, "bu kibermakonda");
  await expect(page.locator(".heading.unseen .word")).toHaveText(["kibermakonda"]);
  await cell(page, 1, "N").click();
  await expect(page.locator("#inspector")).toContainText("never seen");
  await expect(page.locator("#inspector")).toContainText("it has the suffix -da (locative)");
});

test("hovering traces a path, and arrow keys move the selection", async ({ page }) => {
  // The board follows the caret, so the arrows start from where it is.
  await page.keyboard.press("Home");
  await cell(page, 2, "JJ").hover();
  await expect(page.locator(".overlay .traced")).toHaveCount(3);
  await page.mouse.move(0, 0);
  await expect(page.locator(".overlay .traced")).toHaveCount(0);
  await page.locator(".board").focus();
  for (const key of ["ArrowRight", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
  await expect(page.locator("#inspector h2")).toContainText("kecha → JJ");
  await page.keyboard.press("Escape");
  await expect(page.locator("#likelihood")).toBeVisible();
});

test("a dead end names its word and its cause", async ({ page }) => {
  await page.selectOption("#model", "zuhra");
  await retype(page, "Zuhra olma ber");
  await expect(page.locator(".warning")).toContainText("word 2, olma: no tag of this model emits");
  await expectPath(page, "");
});

test("six words fit a projector in both tagsets", async ({ page }) => {
  await retype(page, "Bu yoqdagi odamlar menga juda yoqdi.");
  for (const model of ["uz", "uz-upos"]) {
    await page.selectOption("#model", model);
    const overflows = (node: Element) => node.scrollWidth > node.clientWidth || node.scrollHeight > node.clientHeight;
    expect([await page.locator(".board").evaluate(overflows), await page.locator("html").evaluate(overflows)]).toEqual([false, false]);
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("a tap opens the inspector, and no view is wider than the screen", async ({ page }) => {
    await cell(page, 1, "RR").tap();
    await expect(page.locator("#inspector h2")).toContainText("kecha → RR");
    for (const view of ["Lattice", "Lessons", "Model"]) {
      await press(page, view);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    }
  });
});
