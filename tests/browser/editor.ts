// Drives the Annotate view.
import { readFile } from "node:fs/promises";

import { expect, type Locator, type Page } from "@playwright/test";

import { press } from "./fixtures";

export const cursor = (page: Page): Locator => page.locator(".token[aria-selected=true] .form");

export const saved = (page: Page): Promise<void> => expect(page.locator("#saved")).toHaveAttribute("data-state", "done");

export async function keys(page: Page, ...names: string[]): Promise<void> {
  for (const name of names) await page.keyboard.press(name);
}

export async function chooseFile(page: Page, name: string, content: string | Buffer): Promise<void> {
  await press(page, "Annotate");
  const documents = page.getByRole("button", { name: "Documents" });
  await documents.or(page.locator("#open")).waitFor();
  if (await documents.isVisible()) await documents.click();
  await page.setInputFiles("#open", { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

export async function openFile(page: Page, name: string, content: string | Buffer): Promise<void> {
  await chooseFile(page, name, content);
  const preview = page.locator("#preview");
  await preview.or(page.locator(".passage")).first().waitFor();
  if (await preview.isVisible()) await keys(page, "Enter");
  await expect(page.locator("#document-name")).toHaveValue(name);
  await expect(page.locator("#passages")).toBeFocused();
}

/** A drawn sentence's tags, each with the initial of who gave it, as in "N/m VB/u". */
export async function expectTags(page: Page, sentence: number, tags: string): Promise<void> {
  const labels = page.locator(".passage").nth(sentence).locator(".given");
  const read = () => labels.evaluateAll((nodes) => nodes.map((node) => `${node.textContent}/${node.getAttribute("data-source")?.[0]}`).join(" "));
  await expect.poll(read).toBe(tags);
}

export async function downloaded(page: Page, start: () => Promise<void>): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent("download"), start()]);
  return readFile(await file.path(), "utf8");
}

/** By keyboard. The formats are counted from 0 in the order of the dialog. */
export function exported(page: Page, format = 0): Promise<string> {
  return downloaded(page, () => keys(page, "Shift+E", ...Array<string>(format).fill("Tab"), "Enter"));
}
