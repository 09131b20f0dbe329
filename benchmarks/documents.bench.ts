// Large documents in the Annotate view, beside the same text in the browser's own text box.
import { mkdirSync, writeFileSync } from "node:fs";

import { type Page, test } from "@playwright/test";

import { site } from "../tests/browser/fixtures";
import { keystrokes, news, percentile, printTable } from "./measure";

const EDITS = Array.from({ length: 60 }, (_, press) => (press % 6 === 5 ? "Enter" : "njv"[press % 3]));

async function annotate(page: Page, file: string): Promise<Record<string, number>> {
  await page.addInitScript(() => {
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = async (...options) => {
      const made = await instantiate(...options);
      // The last module to start is the whole page.
      Object.assign(window, { memory: made.instance.exports.memory });
      return made;
    };
  });
  await page.goto(site());
  await page.getByRole("button", { name: "Annotate" }).click();
  await page.locator("#open").waitFor();
  const start = Date.now();
  const until = async (selector: string, isThere = true) => {
    while ((await page.evaluate((selector) => Boolean(document.querySelector(selector)), selector)) !== isThere) await page.waitForTimeout(40);
    return (Date.now() - start) / 1000;
  };
  await page.setInputFiles("#open", file);
  const [opened, saved] = [await until(".token"), await until("#saved[data-state=done]")];
  await until(".toolbar .task");
  const tagged = await until(".toolbar .task", false);
  await page.keyboard.press("/");
  await page.locator("#query").fill('[tag="JJ"] [lemma="kitob|davlat"]');
  const [search] = await keystrokes(page, ["Enter"]);
  await page.locator(".keywords").waitFor();
  await page.keyboard.press("Escape");
  await page.keyboard.press("PageDown");
  const edits = await keystrokes(page, EDITS);
  const memory = await page.evaluate(() => (window as unknown as { memory: WebAssembly.Memory }).memory.buffer.byteLength / 2 ** 20);
  return { opened, saved, tagged, search, edit: percentile(edits, 0.5), slowEdit: percentile(edits, 0.95), memory };
}

async function textBox(page: Page, text: string): Promise<Record<string, number>> {
  await page.setContent("<textarea rows=30 cols=120 spellcheck=false></textarea>");
  const opened = await page.locator("textarea").evaluate(async (box: HTMLTextAreaElement, text) => {
    const start = performance.now();
    box.value = text;
    box.focus();
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    return (performance.now() - start) / 1000;
  }, text);
  const edits = await keystrokes(page, EDITS);
  return { opened, edit: percentile(edits, 0.5), slowEdit: percentile(edits, 0.95) };
}

test("large documents", async ({ browser }, { outputDir }) => {
  mkdirSync(outputDir, { recursive: true });
  const results = [];
  for (const words of [100_000, 1_000_000]) {
    const page = await browser.newPage();
    writeFileSync(`${outputDir}/news.txt`, news(words));
    results.push(await annotate(page, `${outputDir}/news.txt`));
    await page.close();
  }
  const [small, large, peer] = [...results, await textBox(await browser.newPage(), news(100_000))];
  const rows = { opened: "Open, s", saved: "And saved, s", tagged: "And all tagged for review, s", search: "A search in CQL, ms", edit: "An edit, median ms", slowEdit: "An edit, 95th percentile ms", memory: "The page's wasm memory, MB" };
  printTable(
    ["", "100,000 words", "Against a text box", "1,000,000 words", "Against 100,000"],
    Object.entries(rows).map(([key, name]) => [
      name,
      small[key].toFixed(1),
      key in peer ? `${(small[key] / peer[key]).toFixed(1)}×` : "",
      large[key].toFixed(1),
      `${(large[key] / small[key]).toFixed(1)}×`,
    ]),
  );
});
