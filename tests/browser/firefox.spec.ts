// Playwright drives only its own build of Firefox, so Puppeteer drives the installed one.
import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";

import { site } from "./fixtures";

test("in Firefox: typing, a lesson, and a document that is corrected and kept", async () => {
  test.skip(!process.env.FIREFOX, "set FIREFOX to the browser's path");
  test.setTimeout(120_000);
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX, defaultViewport: { width: 1366, height: 768 } });
  const page = await browser.newPage();
  const read = (selector: string) => page.$$eval(selector, (nodes) => nodes.map((node) => node.getAttribute("data-tag") ?? node.textContent).join(" "));
  const shows = (selector: string, text: string) => expect.poll(() => read(selector), { timeout: 20_000 }).toContain(text);
  const click = async (selector: string) => (await page.waitForSelector(selector))?.click();
  try {
    await page.goto(site());
    await click("#sentence");
    await page.keyboard.type(" Biz keldik");
    await shows("[data-best]", "P VB");
    await click("nav button:nth-child(2)");
    await click(".contents li:last-child button");
    await click("#sample");
    await shows("#progress", "Sweep");
    await click("nav button:nth-child(3)");
    await click(".ways .link");
    await shows(".token .form", "Kecha");
    await page.keyboard.press("u");
    await shows(".token .pinned", "UH");
    await shows("#saved", "Saved");
    await page.reload();
    await shows(".token .pinned", "UH");
  } finally {
    await browser.close();
  }
});
