// Start-up and keystrokes in the Lattice view, beside the same keystrokes in an empty page's text box.
import { type Page, test } from "@playwright/test";

import { site } from "../tests/browser/fixtures";
import { keystrokes, news, percentile, printTable } from "./measure";

const TYPED = [..." kitoblarimizdan", ...Array<string>(16).fill("Backspace")];

async function typing(page: Page, words: number, slowdown: number): Promise<number> {
  await page.locator("textarea").fill((news(2 * words).match(/[a-z‘]{2,}/g) ?? []).slice(0, words).join(" "));
  const browser = await page.context().newCDPSession(page);
  await browser.send("Emulation.setCPUThrottlingRate", { rate: slowdown });
  return percentile(await keystrokes(page, [...TYPED, ...TYPED]), 0.95);
}

test("keystrokes and start-up", async ({ browser }) => {
  const rows = [];
  for (const [words, slowdown] of [[20, 1], [20, 4], [500, 1]]) {
    const [page, empty] = [await browser.newPage(), await browser.newPage()];
    await page.goto(site());
    await empty.setContent("<textarea rows=3 cols=150 spellcheck=false></textarea>");
    const [ours, bare] = [await typing(page, words, slowdown), await typing(empty, words, slowdown)];
    rows.push([`${words} words${slowdown > 1 ? `, CPU slowed ${slowdown}×` : ""}`, ours.toFixed(0), bare.toFixed(1), `${(ours / bare).toFixed(1)}×`]);
    await Promise.all([page.close(), empty.close()]);
  }
  printTable(["Keystroke to painted lattice, 95th percentile", "ms", "A bare text box, ms", "Ratio"], rows);

  const starts = [];
  for (let visit = 0; visit < 5; visit++) {
    const page = await browser.newPage();
    await page.addInitScript(() => {
      const look = () => (document.querySelector("[data-best]") ? setTimeout(() => performance.mark("lattice")) : requestAnimationFrame(look));
      look();
    });
    await page.goto(site());
    await page.waitForTimeout(900);
    starts.push(await page.evaluate(() => {
      const needed = performance.getEntriesByType("resource").filter((entry) => /first|uz\.panjara/.test(entry.name));
      return performance.getEntriesByName("lattice")[0].startTime - Math.max(...needed.map((entry) => entry.startTime + entry.duration));
    }));
    await page.close();
  }
  console.log(`From the last byte to the painted lattice, median of five first visits: ${percentile(starts, 0.5).toFixed(0)} ms`);
});
