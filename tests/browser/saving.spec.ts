import { readFileSync } from "node:fs";

import type { Page } from "@playwright/test";

import { downloaded, expectTags, exported, keys, openFile, saved } from "./editor";
import { expect, press, site, test } from "./fixtures";

async function anotherTab(page: Page): Promise<Page> {
  const tab = await page.context().newPage();
  await tab.goto(site());
  await press(tab, "Annotate");
  await expect(tab.locator("#passages")).toBeFocused();
  return tab;
}

function store(page: Page, records: [string, string][]): Promise<unknown> {
  return page.evaluate(async (records) => {
    const opening = indexedDB.open("panjara", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("records");
    await new Promise((opened) => (opening.onsuccess = opened));
    const writing = opening.result.transaction("records", "readwrite");
    records.forEach(([key, value]) => writing.objectStore("records").put(new TextEncoder().encode(value), key));
    await new Promise((written) => (writing.oncomplete = written));
  }, records);
}

test("work survives a killed tab, and several documents are kept apart", async ({ page }) => {
  await openFile(page, "first.txt", "Biz keldik");
  await saved(page);
  const doomed = await anotherTab(page);
  await keys(doomed, "j");
  await openFile(doomed, "second.txt", "U ketdi");
  await keys(doomed, "r");
  await saved(doomed);
  const browser = await doomed.context().newCDPSession(doomed);
  const crashed = doomed.waitForEvent("crash");
  browser.send("Page.crash").catch(() => undefined);
  await crashed;

  const later = await anotherTab(page);
  await expectTags(later, 0, "RR/u VB/m");
  await keys(later, "Shift+O");
  await press(later, "first.txt");
  await expectTags(later, 0, "JJ/u VB/m");
  await keys(later, "Shift+O");
  await press(later, "Delete second.txt");
  await expect(later.locator(".documents .link")).toHaveText(["first.txt"]);
  await later.getByText("Bin (1)").click();
  await press(later, "Restore");
  await press(later, "second.txt");
  await expectTags(later, 0, "RR/u VB/m");
});

test("a second tab cannot overwrite the first, and loses nothing either", async ({ page }) => {
  await openFile(page, "a.txt", "Biz keldik");
  await saved(page);
  const second = await anotherTab(page);
  await keys(page, "j");
  await saved(page);
  await keys(second, "r");
  await expect(second.locator(".toast")).toContainText("was changed in another tab");
  await saved(second);
  await Promise.all([page.reload(), second.reload()]);
  await expectTags(page, 0, "JJ/u VB/m");
  await expectTags(second, 0, "RR/u VB/m");
  await expect(second.locator("#document-name")).toHaveValue("Copy of a.txt");
});

test("a tab that is looked at again takes up the other's changes", async ({ page }) => {
  await openFile(page, "a.txt", "Biz keldik");
  await saved(page);
  const second = await anotherTab(page);
  await keys(second, "j");
  await saved(second);
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await expectTags(page, 0, "JJ/u VB/m");
});

test("full storage is reported, the download is offered, and saving resumes", async ({ page }) => {
  const browser = await page.context().newCDPSession(page);
  const origin = new URL(site()).origin;
  await browser.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await openFile(page, "a.txt", "Biz keldik");
  await keys(page, "j");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await expect(page.locator("#saved")).toHaveText("Not saved");
  expect(await downloaded(page, () => press(page, "Download CoNLL-U"))).toContain("\tADJ\tJJ\t");
  await browser.send("Storage.overrideQuotaForOrigin", { origin });
  await press(page, "Try again");
  await saved(page);
  await page.reload();
  await expectTags(page, 0, "JJ/u VB/m");
});

/** Does what a later release in another tab might, and says whether the open tabs let it. */
function changeDatabase(page: Page, change: "upgrade" | "delete"): Promise<boolean> {
  return page.evaluate((change) => {
    const request = change === "upgrade" ? indexedDB.open("panjara", 2) : indexedDB.deleteDatabase("panjara");
    return new Promise<boolean>((settle) => {
      request.onsuccess = () => settle(true);
      request.onblocked = () => settle(false);
    });
  }, change);
}

test("a later release can upgrade the database, and this tab then offers its work as a download", async ({ page }) => {
  await openFile(page, "a.txt", "Biz keldik");
  await saved(page);
  expect(await changeDatabase(page, "upgrade")).toBe(true);
  await keys(page, "j");
  await expect(page.getByRole("alert")).toContainText("A newer version of Panjara");
  await expect(page.locator("#saved")).toHaveText("Not saved");
  expect(await downloaded(page, () => press(page, "Download CoNLL-U"))).toContain("\tADJ\tJJ\t");
});

test("a document that is open when the database is deleted is saved whole again", async ({ page }) => {
  await openFile(page, "a.txt", "Biz keldik");
  await saved(page);
  expect(await changeDatabase(page, "delete")).toBe(true);
  await keys(page, "j");
  await expect(page.locator("#cleared")).toBeVisible();
  await saved(page);
  await page.reload();
  await expectTags(page, 0, "JJ/u VB/m");
});

test("clearing the site's data is noticed as soon as the tab is looked at", async ({ page }) => {
  await openFile(page, "a.txt", "Biz keldik");
  await keys(page, "j");
  await saved(page);
  const browser = await page.context().newCDPSession(page);
  await browser.send("Storage.clearDataForOrigin", { origin: new URL(site()).origin, storageTypes: "indexeddb" });
  await expect(async () => {
    await page.evaluate(() => dispatchEvent(new Event("focus")));
    await expect(page.locator("#cleared")).toBeVisible({ timeout: 1000 });
  }).toPass();
  await saved(page);
  await page.reload();
  await expectTags(page, 0, "JJ/u VB/m");
});

test("writes are durable, persistence is asked for, and the page says what came of it", async ({ page }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = () => Promise.resolve(true);
    const put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function (value, key) {
      if (this.transaction.durability !== "strict") console.error("a write is not durable");
      return put.call(this, value, key);
    };
  });
  await page.reload();
  await press(page, "Annotate");
  await expect(page.locator("#safety")).toContainText("may clear it without asking");
  await openFile(page, "a.txt", "Biz keldik");
  await keys(page, "j", "Shift+O");
  await expect(page.locator("#safety")).toContainText("has promised");
  await expect(page.locator(".documents")).toContainText("not backed up");
  await downloaded(page, () => press(page, "Back up all"));
  await expect(page.locator(".documents")).not.toContainText("not backed up");
});

test("with storage forbidden and the network gone, work can still be downloaded", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(window, "indexedDB", { get: () => { throw new DOMException("no", "SecurityError"); } }));
  await page.reload();
  await openFile(page, "a.txt", "Biz keldik");
  await keys(page, "j");
  await expect(page.getByRole("alert")).toContainText("does not let the page save");
  await page.evaluate(() => Object.assign(window, { Worker: undefined }));
  expect(await exported(page, 1)).toBe("Biz/JJ keldik/VB\n");
});

test.describe("saved work of format version 1", () => {
  const records: [string, string][] = JSON.parse(readFileSync("tests/fixtures/format-1-saved-work.json", "utf8"));

  test("opens whole", async ({ page }) => {
    await store(page, records);
    await press(page, "Annotate");
    await expectTags(page, 0, "N/u RR/u VB/u");
    await expectTags(page, 1, "P/f RR/m VB/m");
    expect(await exported(page)).toContain("3\tkeldi\tkelmoq\t_\tVB\t_\t_\t_\t_\tCut=kel+di|Subclass=VBI\n");
  });

  test("from a later version is refused, and left as it is", async ({ page }) => {
    await store(page, records.map(([key, value]) => [key, value.replace('"version":1', '"version":99')]));
    await press(page, "Annotate");
    await expect(page.locator("#refusal")).toContainText("saved by a newer Panjara");
    await expect(page.locator(".documents li")).toHaveCount(1);
  });
});
