import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";

import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

export const site = (): string => process.env.SITE ?? "";

/** Opens the page, and fails any test in which it logs an error or reaches for another origin. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const complaints: string[] = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    page.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(site()) || complaints.push(request.url()));
    await page.goto(site());
    await page.locator("[data-best]").first().waitFor();
    await use(page);
    expect(complaints).toEqual([]);
  },
});

export const cell = (page: Page, word: number, tag: string): Locator => page.locator(`[data-word="${word}"][data-tag="${tag}"]`);

export const press = (page: Page, name: string): Promise<void> => page.getByRole("button", { name, exact: true }).first().click();

export const words = (page: Page): Locator => page.locator("#lattice .word");

export function attributes(page: Page, selector: string, name: string): Promise<(string | null)[]> {
  return page.locator(selector).evaluateAll((nodes, name) => nodes.map((node) => node.getAttribute(name)), name);
}

export async function expectPath(page: Page, tags: string, selector = "[data-best]"): Promise<void> {
  await expect.poll(async () => (await attributes(page, selector, "data-tag")).join(" ")).toBe(tags);
}

export async function probability(page: Page, word: number, tag: string): Promise<number> {
  return Math.exp(Number(await cell(page, word, tag).getAttribute("data-logp")));
}

/** Replaces the text with real keystrokes. */
export async function retype(page: Page, text: string): Promise<void> {
  await page.locator("#sentence").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  await page.keyboard.type(text);
}

export async function download(page: Page, button: string): Promise<Buffer> {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFile(await file.path());
}

export interface Lattice {
  words: string[];
  tags: string[];
  cells: Record<string, { logp: number | null; from: string | null }>[];
  path: string[] | null;
}

export function commandLine(options: string[], input = ""): string {
  return execFileSync(process.env.PANJARA ?? "", options, { encoding: "utf8", input });
}

export function commandLineLattice(sentence: string, ...options: string[]): Lattice {
  return JSON.parse(commandLine(["lattice", "--json", ...options, sentence]));
}

/** Reads a number as the page prints it, such as 2.7·10⁻⁴. */
export function printed(text: string): number {
  const plain = text.replace("·10", "e").replace(/[⁻−]/g, "-");
  return Number(plain.replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹]/g, (digit) => String("⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(digit))));
}
