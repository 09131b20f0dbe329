import { cell, expect, expectPath, press, probability, retype, test } from "./fixtures";

test("Viterbi is stepped through from the keyboard", async ({ page }) => {
  await page.selectOption("#model", "fever");
  await press(page, "Step through");
  const [filled, lit] = [page.locator("[data-logp]"), page.locator(".code [aria-current]")];
  await expect(filled).toHaveCount(0);
  for (const [keys, cells, phase] of [[2, 2, "Initialisation"], [2, 4, "Recursion"], [3, 6, "Termination"], [3, 6, "Backtrace"]] as const) {
    for (let i = 0; i < keys; i++) await page.keyboard.press("ArrowRight");
    await expect(filled).toHaveCount(cells);
    await expect(lit).toContainText(phase);
  }
  await expectPath(page, "Healthy Healthy Fever");
  await page.keyboard.press("ArrowLeft");
  await expectPath(page, "Healthy Fever");
  await page.keyboard.press("Home");
  await press(page, "By column");
  await press(page, "Play");
  await expect(filled).toHaveCount(4);
  await press(page, "Pause");
  await expect(page.locator("#narration")).toContainText("Healthy leads with 0.084");
});

test("losing arrows fade, unless motion is reduced", async ({ page }) => {
  await press(page, "Step through");
  await cell(page, 1, "N").click();
  await expect(page.locator(".loser")).toHaveCount(12);
  await expect(page.locator(".loser").first()).toHaveCSS("animation-name", /fade/);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(page.locator(".loser").first()).toHaveCSS("animation-name", "none");
});

test("the lattice switches to forward, backward and posterior", async ({ page }) => {
  await page.selectOption("#model", "fever");
  await expect(page.locator("#likelihood")).toHaveText("0.03628");
  await cell(page, 1, "Fever").click();
  for (const [quantity, value] of [["Forward", "0.0342"], ["Backward", "0.4"], ["Posterior", "0.3771"]]) {
    await press(page, quantity);
    await expect(page.locator("#product b")).toHaveText(value);
    expect(await probability(page, 1, "Fever")).toBeCloseTo(Number(value), 4);
  }
});

test("paths are listed, drawn, built by hand and compared with the greedy one", async ({ page }) => {
  await page.selectOption("#model", "janet");
  await press(page, "Paths");
  await expect(page.locator("#path-count")).toContainText("16807 paths, and 48 are possible");
  await page.locator("#best-paths button").nth(1).click();
  await expectPath(page, "NNP MD RB DT NN", ".cell.bold");
  await expect(page.locator("#path-verdict")).toContainText("1.43·10⁻¹⁵");
  await cell(page, 1, "JJ").click();
  await expect(page.locator("#path-verdict")).toContainText("P(will | JJ) is zero");
  await page.getByLabel("Show the greedy path").check();
  await expect(page.locator("#greedy")).toContainText("NNP MD RB DT NN");
  await expect(page.locator(".greedy-cell")).toHaveCount(1);
});

test("impossible cells and dead ends can be hidden", async ({ page }) => {
  await page.selectOption("#model", "zuhra");
  await retype(page, "Zuhra Nodir uzoqdan Komil ber");
  await press(page, "Paths");
  await page.getByLabel("Hide impossible cells").check();
  await expectPath(page, "N N JJ RR N V", "[data-word]");
  await page.getByLabel("Hide dead ends").check();
  await expectPath(page, "N N RR N V", "[data-word]");
});

test("Compare shows plain tags beside finer states, which see more of the context", async ({ page }) => {
  await retype(page, "Xatni daftarga yoz.");
  await press(page, "Compare");
  await expect(page.locator("#taggers b:not(.tag)")).toHaveText(["Unigram", "Bigram", "Trigram", "Finer states"]);
  await expect(page.locator("#taggers .sequence")).toHaveText(["N N N PUNCT", "N N N PUNCT", "N N VB PUNCT", "N N VB PUNCT"]);
  await page.getByRole("button", { name: "Bigram" }).click();
  await expectPath(page, "N N N PUNCT");
  await expect(page.locator(".cell .caption")).toHaveCount(0);
  await page.selectOption("#model", "fever");
  await press(page, "Compare");
  await expect(page.locator("#taggers li")).toHaveCount(3);
});
