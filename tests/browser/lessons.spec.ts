import { cell, expect, press, retype, test } from "./fixtures";

// Worked out from the lessons' tables, apart from the engine.
const ANSWERS: Record<string, string[]> = {
  "What is hidden?": ["0.6*0.5"],
  "Markov chains": ["0.108"],
  "From counts to probabilities": ["4/5"],
  "The Viterbi algorithm": ["0,015", "VB"],
  "The Shirin sentence": ["N"],
  "What rescues Nodirni": ["12/81"],
  "Unseen words and smoothing": ["1/19"],
  "Homonyms and finer states": ["JJ"],
  "Forward and backward": ["0.377"],
  "Baum-Welch": ["0.293"],
  "Tags and stems with no labels": ["1.5/14"],
};

for (const [title, answers] of Object.entries(ANSWERS)) {
  test(`the lesson "${title}" can be completed`, async ({ page }) => {
    await press(page, "Lessons");
    await page.getByRole("button", { name: title }).click();
    const [onward, exercise, remaining] = [page.locator("#onward"), page.locator(".exercise"), [...answers]];
    for (let number = 1; ; number++) {
      await expect(page.locator(".lesson .row small")).toContainText(`${number} /`);
      await expect(page.locator("#lattice, #days")).toBeVisible();
      if (await exercise.isVisible()) {
        const isTyped = await exercise.locator("input").isVisible();
        for (const [reply, verdict] of [[isTyped ? "0.99" : remaining[0] === "JJ" ? "VB" : "JJ", "✗"], [remaining.shift() ?? "", "Right"]]) {
          if (isTyped) await exercise.locator("input").fill(reply);
          await exercise.getByRole("button", { name: isTyped ? "Check" : reply, exact: true }).click();
          await expect(page.locator("#verdict")).toContainText(verdict);
        }
      }
      if ((await onward.innerText()) !== "Next") break;
      await onward.click();
    }
    expect(remaining).toEqual([]);
    await expect(onward).toHaveText(/Next lesson|Finish/);
    await onward.click();
    await press(page, "Lessons");
    await expect(page.locator(".contents li:has(.done)")).toContainText(title);
  });
}

test("a lesson speaks Uzbek, and gives the reader's own text back", async ({ page }) => {
  await retype(page, "Mening gapim");
  await press(page, "Lessons");
  await page.getByRole("button", { name: "The Viterbi algorithm" }).click();
  await press(page, "OʻZ");
  await expect(page.locator(".prose")).toContainText("Birinchi ustun");
  await press(page, "Chizma");
  await expect(page.locator("#sentence")).toHaveValue("Mening gapim");
});

test("the first lesson walks, takes guesses, and follows a slider", async ({ page }) => {
  await press(page, "Take a short tour");
  for (let stop = 1; stop < 4; stop++) await page.keyboard.press("Enter");
  await expect(page.locator("#tour")).toContainText("4/4");
  await press(page, "Go to the lessons");
  await page.getByRole("button", { name: "What is hidden?" }).click();
  await expect(page.locator(".emitted")).toHaveCount(6, { timeout: 15_000 });
  await press(page, "Next");
  await page.getByRole("slider", { name: "P(dizzy | Fever)" }).press("ArrowRight");
  await expect(page.locator(".prose")).toContainText("= 0.61 is the share of fever days");
  await press(page, "Restore the lesson’s own");
  await expect(page.locator(".prose")).toContainText("= 0.6 is the share of fever days");
  await press(page, "Next");
  await expect(page.locator(".walker").first()).toHaveText("?");
  for (const guess of await page.locator("#days button").all()) await guess.press("Enter");
  await press(page, "Uncover, and ask Viterbi");
  const healthy = await page.locator(".walker", { hasText: "Healthy" }).count();
  await expect(page.locator("#score")).toContainText(`you found ${healthy},`);
});

test("a cited number is marked in the picture", async ({ page }) => {
  await press(page, "Lessons");
  await page.getByRole("button", { name: "The Viterbi algorithm" }).click();
  await expect(cell(page, 0, "Healthy")).toHaveAttribute("data-cited");
  await page.locator(".prose").getByRole("button", { name: "0.04" }).focus();
  await expect(cell(page, 0, "Fever")).toHaveAttribute("data-pointed");
});

test("a teacher's lesson travels by link, and its text stays text", async ({ page, browser }) => {
  await press(page, "Lessons");
  await page.getByRole("button", { name: "Write a lesson" }).click();
  await expect(page.locator("#script-problem")).toContainText("Every page works");
  await page.locator("#script").fill("uz: Sinov\n---\nmodel: fever\nuz: <img src=x> {viterbi 9 Fever}");
  await expect(page.locator("#script-problem")).toContainText("Line 4");
  await page.locator("#script").fill("uz: Sinov\n---\nmodel: fever\nuz: <img src=x> {viterbi 1 Fever}");
  await press(page, "Add a page with the current model");
  await expect(page.locator("#script")).toHaveValue(/table: \{/);
  await press(page, "Open the lesson");
  await expect(page.locator(".prose")).toHaveText("<img src=x> 0.04");
  await press(page, "Share");
  const link = /http\S+/.exec(await page.locator(".toast p").innerText())?.[0] ?? page.url();
  const student = await browser.newPage();
  await student.goto(link);
  await expect(student.locator(".prose")).toHaveText("<img src=x> 0.04");
  await student.close();
});
