import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";

import { keys, openFile } from "./editor";
import { cell, expect, press, retype, test } from "./fixtures";

type Visit = (page: Page, look: () => Promise<void>) => Promise<void>;

const each = async (page: Page, buttons: string[], look: () => Promise<void>) => {
  for (const button of buttons) {
    await press(page, button);
    await look();
  }
};

const VISITS: Record<string, Visit> = {
  Lattice: async (page, look) => {
    await cell(page, 3, "N").click();
    await page.locator("#lattice-table").waitFor({ state: "attached" });
    await each(page, ["Inspect", "Step through", "Paths", "Compare"], look);
  },
  Lessons: async (page, look) => {
    await press(page, "Lessons");
    await page.locator(".contents").waitFor();
    await look();
    await page.getByRole("button", { name: "The Viterbi algorithm" }).click();
    await look();
    await press(page, "Lessons");
    await page.getByRole("button", { name: "What is hidden?" }).click();
    await press(page, "Next");
    await each(page, ["Next"], look);
  },
  Homework: async (page, look) => {
    await page.selectOption("#model", "fever");
    await press(page, "Lessons");
    await page.getByRole("button", { name: "Homework" }).click();
    await each(page, ["Practise", "Answer key"], look);
    await press(page, "Lessons");
    await page.getByRole("button", { name: "Write a lesson" }).click();
    await look();
  },
  Model: async (page, look) => {
    await page.selectOption("#model", "fever");
    await press(page, "Model");
    await each(page, ["Tables", "Chain", "Train by typing", "Baum-Welch", "Rules", "Add a rule", "No labels", "Start"], look);
  },
  Annotate: async (page, look) => {
    await openFile(page, "a.txt", "Biz/P kitob/VB oldik/VB\nSen/_ yana/_ olma/_ olma/_");
    await keys(page, "j", "Space");
    await each(page, ["Word", "Columns", "Review", "Keys", "Close", "Export", "Close"], look);
    await page.locator("aside").getByRole("button", { name: "Model" }).click();
    await each(page, ["Show the confusion matrix", "Documents"], look);
  },
  Teamwork: async (page, look) => {
    await openFile(page, "a.txt", "Biz/P kitob/VB oldik/VB");
    await openFile(page, "b.txt", "Biz/P kitob/N oldik/VB");
    await keys(page, "Shift+A", "/");
    await page.keyboard.type("kitob\n");
    await page.selectOption("#new-tag", { label: "JJ" });
    await look();
    await each(page, ["Frequencies", "Documents", "Compare versions"], look);
    for (const name of ["a.txt", "b.txt"]) await page.getByLabel(name).check();
    await each(page, ["Compare", "Settle 1 disagreement"], look);
  },
};

// 683 × 384 is a projector's screen at 200% zoom.
const SCREENS = [
  { colorScheme: "light", viewport: { width: 1366, height: 768 } },
  { colorScheme: "dark", viewport: { width: 1366, height: 768 } },
  { colorScheme: "light", viewport: { width: 390, height: 844 } },
  { colorScheme: "dark", viewport: { width: 390, height: 844 } },
  { colorScheme: "dark", viewport: { width: 683, height: 384 } },
] as const;

for (const screen of SCREENS) {
  test.describe(`${screen.colorScheme}, ${screen.viewport.width} px wide`, () => {
    test.use(screen);
    for (const [view, visit] of Object.entries(VISITS)) {
      test(`${view} has no violation that axe finds, and does not scroll sideways`, async ({ page }) => {
        await visit(page, async () => {
          expect.soft(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(screen.viewport.width);
          if (screen.viewport.width === 683) return;
          const { violations } = await new AxeBuilder({ page }).setLegacyMode().options({ preload: false }).analyze();
          expect.soft(violations.flatMap(({ id, nodes }) => nodes.slice(0, 3).map((node) => `${id}: ${node.target}`))).toEqual([]);
        });
      });
    }
  });
}

test("a screen reader hears the tags, and gets the lattice as a table", async ({ page }) => {
  await retype(page, "Biz keldik");
  await expect(page.locator("#heard[aria-live]")).toHaveText("Biz: P, keldik: VB");
  const verbs = page.getByRole("table", { name: "Lattice" }).getByRole("row", { name: /^VB/ });
  await expect(verbs.getByRole("cell").last()).toHaveText(/, from P, on the bold path$/);
});
