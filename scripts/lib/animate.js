// Usage: node animate.js SITE FILE
// Types a sentence into the page, and writes a frame for each word as an animated PNG.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { chromium } from "@playwright/test";
import UPNG from "upng-js";

const WORDS = ["Akbar,", " bozordan", " olma", " ol", "."];
const VIEWPORT = { width: 1200, height: 720 };
const COLOURS = 256;

const [site, file] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM || undefined });
const page = await browser.newPage({ viewport: VIEWPORT, locale: "en-GB", serviceWorkers: "block" });
await page.route("**", (route) => route.fulfill({ path: join(site, new URL(route.request().url()).pathname) }));
await page.goto("http://localhost/index.html");
await page.locator("[data-best]").first().waitFor();
await page.locator("#sentence").fill("");

/** @type {ArrayBuffer[]} */
const frames = [];
/** @type {number[]} */
const delays = [];

/** @param {number} delay In ms. */
async function record(delay) {
  // The panel follows the lattice a moment later.
  await page.waitForTimeout(200);
  frames.push(UPNG.toRGBA8(UPNG.decode(new Uint8Array(await page.screenshot()).buffer))[0]);
  delays.push(delay);
}

for (const word of WORDS) {
  await page.keyboard.type(word);
  await record(1300);
}
await page.locator("[data-best]").nth(3).click();
await record(4000);
await browser.close();
writeFileSync(file, new Uint8Array(UPNG.encode(frames, VIEWPORT.width, VIEWPORT.height, COLOURS, delays)));
