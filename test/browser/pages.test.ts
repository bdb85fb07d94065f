import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { sampleText } from "../../options/samples.js";
import { scratchFolder, sysgen } from "../support/cli.js";
import { DEAF, ENDLESS, endlessOutput, HALTING, printing } from "../support/console-decks.js";
import { DESKTOP, openPage, overflowsSideways, PHONE } from "./chromium.js";

const cwd = scratchFolder();
const NAME = "<img src=x onerror=alert(1)><!--<script>";
const MARKUP = "</SCRIPT><IMG SRC=X ONERROR=ALERT(1)>";

beforeAll(async () => {
  writeFileSync(join(cwd, "odd.yaml"), sampleText("841").replace(/^name:.*/m, `name: "${NAME}"`));
  for (const args of [
    ["--out", "default"],
    ["odd.yaml", "--out", "odd"],
  ]) {
    expect(await sysgen(["build", ...args], { cwd })).toMatchObject({ exitCode: 0 });
  }
});

async function sitDown(build = "default", device = DESKTOP) {
  const page = await openPage(join(cwd, build, "console.html"), device);
  const [reader, printer] = [page.getByLabel("Card reader"), page.getByRole("region", { name: "Printer" })];
  const button = (name) => page.getByRole("button", { name });
  const press = (name) => button(name).click();
  const shows = (place) => (text) => place.filter({ hasText: text }).waitFor();
  return {
    page,
    reader,
    printer,
    press,
    printed: shows(printer),
    typed: shows(page.getByRole("log")),
    status: shows(page.getByRole("status")),
    async run(deck) {
      await reader.fill(deck);
      await press("Run deck");
    },
    async runSample(title) {
      await page.getByLabel("Sample decks").selectOption({ label: title });
      await press("Run deck");
    },
    async download(name) {
      const [download] = await Promise.all([page.waitForEvent("download"), press(name)]);
      await download.saveAs(join(cwd, download.suggestedFilename()));
      return join(cwd, download.suggestedFilename());
    },
  };
}

describe("console.html", () => {
  it("autoloads, assembles and runs a typed program, and then leaves no timer running", async () => {
    const { page, run, printed, typed, status, download } = await sitDown();
    await run(printing("typed in lower case"));
    await printed(/RUN\s+TYPED IN LOWER CASE\s+EOJ/);
    await typed(/EDITION 51[\s\S]*I SYS 400/);
    await status("Ready for a deck");
    expect(readFileSync(await download("Download printout"), "utf8")).toMatch(
      /^JOB,TEST[\s\S]*\nTYPED IN LOWER CASE\n/,
    );
    const wakings = await page.evaluate(async () => {
      const pause = (ms) => new Promise((resolve) => later(resolve, ms));
      const later = setTimeout.bind(window);
      await pause(300);
      let count = 0;
      window.setTimeout = window.requestAnimationFrame = () => ++count;
      await pause(700);
      return count + document.getAnimations().length;
    });
    expect(wakings).toBe(0);
  });

  it("runs a FORTRAN sample", async () => {
    const { runSample, printed } = await sitDown();
    await runSample("FORTRAN: Pi to 1000 places");
    await printed(/3\s*\.\s*1\s*4\s*1\s*5\s*9\s*2\s*6\s*5\s*3\s*5[\s\S]*I SYS 400/);
  });

  it("is worked by keyboard: a question, REPEAT, FINISH and an overprinted answer", async () => {
    const { page, printer, printed, status } = await sitDown();
    await page.getByLabel("Sample decks").focus();
    for (const key of ["ArrowDown", "Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    await status("The typewriter waits");
    await page.keyboard.type("nobody");
    await page.keyboard.press("Escape");
    await status("The typewriter waits");
    await page.keyboard.type("ada\n");
    await printed(/MACHINE ROOM, ADA/);
    await status("Ready");
    const [under, sheet] = await Promise.all([".under", ".sheet:has(.under)"].map((each) => printer.locator(each)));
    const lastStrike = await sheet.evaluate((element) => {
      const range = new Range();
      range.selectNode(element.querySelector(".under").nextSibling);
      return range.getClientRects()[0].toJSON();
    });
    const box = await under.boundingBox();
    expect(
      Math.abs(box.x - lastStrike.x) + Math.abs(box.y + box.height / 2 - lastStrike.y - lastStrike.height / 2),
    ).toBeLessThan(2);
  });

  it("stops, steps and aborts an endless job", async () => {
    const { page, run, press, printed, status } = await sitDown();
    const a = async () => Number.parseInt(await page.locator("#register-A").textContent(), 8);
    await run(ENDLESS);
    await printed("RUN");
    await press("Stop");
    await status("Stopped");
    const before = await a();
    for (let i = 0; i < 2; i++) await press("Step");
    await expect.poll(a).toBe(before + 1);
    await press("Go");
    await status("Running");
    await press("Abort job");
    await printed("TERMINATED BY THE OPERATOR");
    await status("Ready");
  });

  it("at the original speed, runs no faster than the clock on the wall", async () => {
    const { page, run, status } = await sitDown();
    const seconds = async () => Number.parseFloat(await page.locator("#readout").textContent());
    await status("Ready");
    await page.getByLabel("Original speed").check();
    const [start, began] = [await seconds(), performance.now()];
    await run(ENDLESS);
    await expect.poll(seconds, { timeout: 60_000 }).toBeGreaterThan(start + 1);
    expect((await seconds()) - start).toBeLessThan(0.3 + (performance.now() - began) / 1000);
  });

  it.each([
    ["prints", endlessOutput(61), "#page-count:has-text('the last 100')"],
    ["overprints", endlessOutput(61, "+AGAIN"), ".sheet:nth-child(3)"],
    ["types", endlessOutput(59), "#typed > :nth-child(600)"],
  ])("answers, and stays small, while a job %s without end", async (_, deck, flood) => {
    const { page, run, press, typed, status } = await sitDown();
    await run(deck);
    await page.locator(flood).waitFor({ state: "attached" });
    await press("Abort job");
    await typed("JOB ABORTED");
    await status("Ready");
    expect(await page.locator("*").count()).toBeLessThan(2500);
  });

  it.each([
    ["halts the computer", HALTING, "has halted the computer", []],
    ["cannot be interrupted", DEAF, "Running", ["Abort job"]],
  ])("runs the next deck after a program that %s", async (_, deck, state, keys) => {
    const { run, press, printed, status } = await sitDown();
    await run(deck);
    await printed("LOAD,56");
    await status(state);
    for (const key of keys) {
      await press(key);
      await status("Ready");
    }
    await run(printing("STILL HERE"));
    await printed("STILL HERE");
  });

  it("gives the operator control, and the autoload's questions", async () => {
    const { page, press, typed } = await sitDown();
    const answer = async (question, text) => {
      await typed(question);
      await page.getByLabel("Typewriter input").fill(text);
      await press("Finish");
    };
    await typed("READY CR");
    await press("Manual interrupt");
    await answer(/MI\s*$/, "oper");
    await answer(/OP\s*$/, "cto,caf\u00e9");
    await typed("is not one of the 64 characters");
    await page.getByLabel("Answer the autoload myself").check();
    await press("Select jump 6");
    await press("Autoload");
    for (const [question, text] of [
      [/EDITION\s*$/, "51"],
      [/DATE\s*$/, "070476"],
      [/TIME\s*$/, "120000"],
    ])
      await answer(question, text);
    await typed(/PUN\s*$/);
  });

  it("shows a dropped deck's mistake with its place, and keeps the deck", async () => {
    const { page, reader, press } = await sitDown();
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["$JOB\r\n$CTO,{\r\n"], "bad.job"));
      return transfer;
    });
    await reader.dispatchEvent("drop", { dataTransfer });
    await expect.poll(() => reader.inputValue()).toBe("$JOB\n$CTO,{\n");
    await press("Run deck");
    expect(await page.getByRole("alert").textContent()).toMatch(/^Line 2, column 6 "\{" .* Hint: a card holds/);
    await press("Line 2");
    expect(await reader.evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd))).toBe("{");
    for (const index of [0, -1]) await page.getByLabel("Sample decks").selectOption(index ? "" : { index });
    expect(await reader.inputValue()).toBe("$JOB\n$CTO,{\n");
  });

  it("hands out a pack, a tape and cards that the commands read, and takes a tape and a deck", async () => {
    const { page, press, runSample, printed, typed, download } = await sitDown();
    const choose = async (name, file) => {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(name)]);
      await chooser.setFiles(file);
    };
    await runSample("Make a file and list the directory");
    await runSample("UTILITY: Cards to tape, printer and punch");
    await typed("TAPE L=");
    expect(readFileSync(await download("Download punched cards"), "utf8")).toMatch(/^THESE CARDS GO/);
    cpSync(join(cwd, "default"), join(cwd, "copy"), { recursive: true });
    cpSync(await download("Download system.pack"), join(cwd, "copy/system.pack"));
    expect(await sysgen(["inspect", "copy"], { cwd })).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining("NOTEBOOK"),
    });
    await choose("Mount tape MT:C0E0U03", await download("Download tape MT:C0E0U00"));
    await typed("is on MT:C0E0U03");
    writeFileSync(join(cwd, "read.job"), "$JOB\n$EQUIP,07=MTC0E0U03\n$UTILITY,60,61.\nCOPYT,7,,61,1.\nSCOPE.");
    await choose("Open a file", join(cwd, "read.job"));
    await page.getByRole("option", { name: "Your own deck", selected: true }).waitFor({ state: "attached" });
    await press("Tear off");
    await press("Run deck");
    await printed(/^JOB [\s\S]*THESE CARDS GO ONTO A TAPE/);
  });

  it("keeps a site's name and a guest's output as text, on a phone and an 841", async () => {
    const { page, run, printed, typed } = await sitDown("odd", PHONE);
    await run(`${printing(MARKUP)}\n~eof\n$CTO,${MARKUP}`);
    await printed(MARKUP);
    await typed(MARKUP);
    expect(await page.locator("h1").textContent()).toBe(`MSOS 5 ${NAME}`);
    expect(await page.locator("img").count()).toBe(0);
    expect(await overflowsSideways(page)).toBe(false);
  });

  it.runIf(process.env.SCREENSHOT)("sits for its picture", async () => {
    const { page, runSample, status, printed } = await sitDown("default", { viewport: { width: 1280, height: 1150 } });
    await runSample("FORTRAN: A plot of a damped oscillation");
    await printed("I SYS 400");
    await status("Ready");
    await page.evaluate(() => {
      const paper = document.getElementById("paper");
      paper.style.height = "19.5rem";
      paper.scrollTop += paper.lastChild.getBoundingClientRect().top - paper.getBoundingClientRect().top + 34;
      scrollTo(0, 0);
    });
    await page.screenshot({ path: process.env.SCREENSHOT });
  });
});

describe("report.html", () => {
  it("has the verdict first, its sections, and links that lead somewhere", async () => {
    const page = await openPage(join(cwd, "default/report.html"));
    expect(await page.locator("body").innerText()).toMatch(/^Verified: 7 jobs passed/);
    expect(await page.locator("h2").allTextContents()).toEqual([
      "Hardware",
      "Options",
      "Core map",
      "Track maps",
      "Verification",
      "Listings",
    ]);
    expect(await page.getByRole("img", { name: "The tracks of" }).count()).toBe(2);
    await page.locator("#job-COMPASS summary").click();
    expect(await page.locator("#job-COMPASS").innerText()).toContain("55 TIMES 60 IS");
    const links = await page.$$eval("a", (all) =>
      all.map(({ href, hash }) => ({ href, found: !hash || !!document.querySelector(hash) })),
    );
    expect(links.some(({ href }) => href.endsWith("listings/assemble.txt"))).toBe(true);
    expect(links.filter(({ href, found }) => !found || !existsSync(fileURLToPath(href)))).toEqual([]);
    await page.getByRole("link", { name: "Open the console" }).click();
    await page.getByText("Ready for a deck").waitFor();
  });

  it("keeps a site's name as text, on a phone", async () => {
    const page = await openPage(join(cwd, "odd/report.html"), PHONE);
    expect(await page.locator("h1").textContent()).toContain(NAME);
    expect(await page.locator("img, script").count()).toBe(0);
    expect(await overflowsSideways(page)).toBe(false);
  });
});
