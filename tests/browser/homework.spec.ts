import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

import type { Page } from "@playwright/test";

import { cell, download, expect, press, retype, test } from "./fixtures";

async function openHomework(page: Page): Promise<void> {
  await press(page, "Lessons");
  await page.getByRole("button", { name: "Homework" }).click();
}

test("a student fills in the lattice from the keyboard, and is told each mistake", async ({ page }) => {
  await page.selectOption("#model", "fever");
  await retype(page, "normal cold");
  await openHomework(page);
  const write = async (name: string, reply: string, verdict: string) => {
    await page.getByRole("textbox", { name, exact: true }).fill(reply);
    await page.keyboard.press("Tab");
    await expect(page.locator("#verdict")).toContainText(verdict);
  };
  await write("V(1, Healthy)", "0.6", "emission is missing");
  await write("V(1, Fever)", "0.4*0.1", "Right");
  await write("V(2, Healthy)", "0.6*0.7*0.4", "earlier slip");
  await write("V(1, Healthy)", "0,3", "Right");
  await write("V(2, Healthy)", "0.084", "Right");
  await page.keyboard.press("ArrowDown");
  await write("V(2, Fever)", "27/1000", "Right");
  await page.keyboard.press("End");
  await expect(page.locator("#verdict")).toContainText("wrong predecessor");
  await page.keyboard.press("ArrowUp");
  await expect(page.locator("#solved")).toContainText("Solved");
});

test("each student's link opens their own problem", async ({ page }) => {
  await openHomework(page);
  await page.getByLabel("The greedy path must fail").check();
  const lines = String(await download(page, "↓ 40 links for a class")).trimEnd().split("\n");
  expect(new Set(lines.map((line) => line.split("\t")[1])).size).toBe(40);
  await page.goto(lines[6].split("\t")[1]);
  await press(page, "Answer key");
  await expect(page.locator("#worksheet h3")).toHaveText("Answer key: № 7");
  const [best, greedy] = (await page.locator(".line").allInnerTexts()).slice(-2).map((line) => line.split(": ")[1]);
  expect(best).not.toBe(greedy);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#worksheet")).toBeVisible();
  await expect(page.locator("header")).toBeHidden();
});

test("a worksheet and its key compile as LaTeX, with Uzbek letters in both alphabets", async ({ page }, info) => {
  await openHomework(page);
  await press(page, "OʻZ");
  mkdirSync(info.outputDir, { recursive: true });
  for (const [text, tab] of [["Gʻani 5% maʼnoni oʻqidi & _", "Topshiriq varagʻi"], ["Ғани қўшиқ ҳақида ёзди", "Javoblar"]]) {
    await retype(page, text);
    await press(page, tab);
    await expect(page.locator("#worksheet")).toContainText(text.split(" ")[0]);
    writeFileSync(info.outputPath("sheet.tex"), await download(page, "↓ LaTeX"));
    execFileSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", "sheet.tex"], { cwd: info.outputDir });
    const log = readFileSync(info.outputPath("sheet.log"), "latin1");
    expect(log).toContain("Output written");
    expect(log).not.toContain("Missing character");
  }
});

test("a table is built from nothing, and is there on the next visit", async ({ page }) => {
  await press(page, "Model");
  await press(page, "New blank table");
  await page.locator("#arrangement summary").click();
  for (const [label, name] of [["Rename A", "Qish"], ["Rename x", "qor"], ["The model’s name", "Fasllar"]]) {
    await page.getByLabel(label, { exact: true }).fill(name);
    await page.keyboard.press("Enter");
  }
  await press(page, "Move B up");
  await page.getByLabel("A sequence stops").check();
  await expect(page.locator("#transitions thead th")).toHaveText(["B", "Qish", "<E>"]);
  const before = await cell(page, 0, "Qish").getAttribute("data-logp");
  await page.getByLabel("P(qor | Qish)").selectText();
  await page.keyboard.type("1.5");
  await expect(cell(page, 0, "Qish")).toHaveAttribute("data-logp", before ?? "");
  await page.goto(page.url().split("#")[0]);
  await page.selectOption("#model", { label: "Fasllar" });
  await expect(cell(page, 0, "Qish")).toHaveAttribute("data-logp", before ?? "");
});

test("the arithmetic is in the picture, for the end and for the backward steps", async ({ page }) => {
  await page.selectOption("#model", "fever");
  await cell(page, 1, "Fever").click();
  await expect(page.locator("#formula")).toHaveText("V(cold, Fever) = max(0.3 × 0.3, 0.04 × 0.6) × 0.3 = 0.027");
  await expect(page.locator(".overlay .factor")).toHaveCount(3);
  await page.locator("[data-end]").click();
  await expect(page.locator("#inspector")).toContainText("no end state");
  await press(page, "Backward");
  await press(page, "Step through");
  await page.keyboard.press("Space");
  await expect(page.getByRole("button", { name: "Pause" })).toBeVisible();
  for (const key of ["Home", "ArrowRight"]) await page.keyboard.press(key);
  await expect(page.locator("#narration")).toContainText("After “dizzy” only the end is left");
});

test("a phone folds the rows, and fits five words and a cell's arithmetic", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await expect(page.locator("#fold")).toHaveAttribute("aria-pressed", "true");
  for (const best of (await page.locator("[data-best]").all()).slice(0, 5)) await expect(best).toBeInViewport({ ratio: 0.95 });
  await page.locator("[data-best]").nth(3).click();
  await expect(page.locator("#formula")).toContainText("V(olma, N)");
  await expect(page.locator("#formula")).toBeInViewport();
});
