// Features, glosses and careless typing.
import { expectTags, exported, keys, openFile } from "./editor";
import { cell, expect, press, retype, test } from "./fixtures";

test("a word without its apostrophes is read as it was meant, and the text stays", async ({ page }) => {
  await retype(page, "Men kop narsani organdim");
  await expect(cell(page, 3, "VB")).toHaveAttribute("data-best");
  await cell(page, 3, "VB").click();
  await expect(page.locator("main")).toContainText("oʻrgandim");
  await expect(page.locator("main")).toContainText("tense: past");
  await expect(page.locator("#sentence")).toHaveValue("Men kop narsani organdim");
});

test("a gloss takes a root's meaning, is copied, and travels in the link", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await retype(page, "Kitoblarimizdan oldi");
  await expect(page.locator("#gloss")).toHaveCount(0);
  await press(page, "Gloss");
  await expect(page.locator("#gloss")).toContainText("Kitob-lar-imiz-dan");
  await page.locator("#gloss input").first().click();
  await page.keyboard.type("book\n");
  await page.locator("#gloss").getByRole("button", { name: "Text" }).click();
  await expect(page.locator("#gloss [role=status]")).toHaveText("Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("book-PL-1PL.POSS-ABL");
  await page.waitForTimeout(500);
  await page.reload();
  await expect(page.locator("#gloss input").first()).toHaveValue("book");
});

test("features are edited from the keyboard, and reach the export", async ({ page }) => {
  await openFile(page, "a.txt", "Kitoblardan oldi");
  await expectTags(page, 0, "N/m VB/m");
  await expect(page.locator("#feats summary")).toHaveText("case: ablative; number: plural");
  await keys(page, "Shift+F");
  await expect(page.locator("#feats select").first()).toBeFocused();
  await expect(page.locator("#feats").getByLabel("tense")).toHaveCount(0);
  await page.locator("#feats").getByLabel("case").focus();
  await page.keyboard.type("Dat");
  await expect(page.locator("#feats summary")).toHaveText("case: dative; number: plural");
  await keys(page, "Escape");
  expect(await exported(page)).toContain("\tCase=Dat|Number=Plur\t");
});
