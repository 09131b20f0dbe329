// Start-up and keystrokes in the Lattice view, beside the same keystrokes in an empty page's text box.
import { type Page, test } from "@playwright/test";

import { site } from "../tests/browser/fixtures";
import { keystrokes, news, percentile, printTable } from "./measure";

const TYPED = [..." kitoblarimizdan", ...Array<string>(16).fill("Backspace")];

/** Words in the sentence, how many of them follow the caret, and how many times the CPU is slowed. */
const CASES: Record<string, [number, number, number]> = {
  "20 words": [20, 0, 1],
  "20 words, CPU slowed 4×": [20, 0, 4],
  "20 words, typing in the middle": [20, 10, 1],
  "500 words": [500, 0, 1],
};

async function typing(page: Page, [words, following, slowdown]: [number, number, number]): Promise<number[]> {
  const text = (news(2 * words).match(/[a-z‘]{2,}/g) ?? []).slice(0, words);
  const caret = text.slice(0, words - following).join(" ").length;
  await page.locator("textarea").fill(text.join(" "));
  await page.locator("textarea").evaluate((area: HTMLTextAreaElement, at) => area.setSelectionRange(at, at), caret);
  await page.waitForTimeout(1000);
  const browser = await page.context().newCDPSession(page);
  await browser.send("Emulation.setCPUThrottlingRate", { rate: slowdown });
  return keystrokes(page, Array<string[]>(3).fill(TYPED).flat());
}

/** With no limit on the network, the bytes are there before the browser has drawn the empty page. */
async function startUp(page: Page, megabits: number): Promise<number> {
  const browser = await page.context().newCDPSession(page);
  await browser.send("Network.enable");
  await browser.send("Network.emulateNetworkConditions", { offline: false, latency: 0, uploadThroughput: -1, downloadThroughput: megabits * 125_000 || -1 });
  await page.addInitScript(() => {
    const look = () => (document.querySelector("[data-best]") ? setTimeout(() => performance.mark("lattice")) : requestAnimationFrame(look));
    look();
  });
  await page.goto(site());
  await page.waitForTimeout(2000);
  const taken = await page.evaluate(() => {
    const needed = performance.getEntriesByType("resource").filter((entry) => /first|uz\.panjara/.test(entry.name));
    return performance.getEntriesByName("lattice")[0].startTime - Math.max(...needed.map((entry) => entry.startTime + entry.duration));
  });
  await page.close();
  return taken;
}

test("keystrokes and start-up", async ({ browser }) => {
  const rows = [];
  for (const [name, setting] of Object.entries(CASES)) {
    const [page, empty] = [await browser.newPage(), await browser.newPage()];
    await page.goto(site());
    await empty.setContent("<textarea rows=3 cols=150 spellcheck=false></textarea>");
    const [ours, bare] = [await typing(page, setting), percentile(await typing(empty, setting), 0.95)];
    const [median, slow] = [percentile(ours, 0.5), percentile(ours, 0.95)];
    rows.push([name, median.toFixed(1), slow.toFixed(1), bare.toFixed(1), `${(slow / bare).toFixed(1)}×`]);
    await Promise.all([page.close(), empty.close()]);
  }
  printTable(["Keystroke to painted lattice, ms", "Median", "95th percentile", "That of a bare text box", "Ratio"], rows);

  const visits = [];
  for (const [name, megabits] of [["At 20 Mbit/s", 20], ["From the same machine", 0]] as const) {
    const times = [];
    for (let visit = 0; visit < 7; visit++) times.push(await startUp(await browser.newPage(), megabits));
    visits.push([name, percentile(times, 0.5).toFixed(0)]);
  }
  printTable(["From the last byte to the painted lattice, median of seven first visits", "ms"], visits);
});
