import { readFileSync } from "node:fs";

import type { Page } from "@playwright/test";

export function dataFile(name: string): string {
  return readFileSync(`${process.env.PANJARA_DATA}/${name}`, "utf8");
}

/** Real news, in both scripts so that it need not repeat itself soon. */
export function news(words: number): string {
  const lines = (dataFile("uz-raw/latin.txt") + dataFile("uz-raw/cyrillic.txt")).split("\n");
  const taken: string[] = [];
  for (let left = words; left > 0; left -= taken[taken.length - 1].split(" ").length) taken.push(lines[taken.length % lines.length]);
  return taken.join("\n");
}

export function percentile(values: number[], share: number): number {
  return [...values].sort((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

/**
 * The milliseconds from each key's event until the page has been laid out and painted, less the
 * time in which the page sat idle waiting for the screen's next frame.
 */
export async function keystrokes(page: Page, keys: string[]): Promise<number[]> {
  const times: number[] = [];
  for (const key of keys) {
    const timing = await page.evaluateHandle(() => {
      const nextTask = () => new Promise((done) => setTimeout(done));
      const measure = async () => {
        const event = await new Promise<Event>((done) => addEventListener("keydown", done, { once: true, capture: true }));
        let [frameStart, framed] = [0, false];
        const handled = nextTask().then(() => (framed ? frameStart : performance.now()));
        await new Promise((done) => requestAnimationFrame(() => done(([frameStart, framed] = [performance.now(), true]))));
        await nextTask();
        return (await handled) - event.timeStamp + performance.now() - frameStart;
      };
      return { result: measure() };
    });
    await page.keyboard.press(key);
    times.push(await timing.evaluate(({ result }) => result));
    await page.waitForTimeout(120);
  }
  return times;
}

export function printTable(heading: string[], rows: string[][]): void {
  const line = (cells: string[]) => `| ${cells.join(" | ")} |`;
  console.log(["", line(heading), `|${"---|".repeat(heading.length)}`, ...rows.map(line), ""].join("\n"));
}
