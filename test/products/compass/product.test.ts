import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { decodeModules } from "../../../media/binary.js";
import { readDeck } from "../../../media/deck-text.js";
import { compass } from "../../../products/compass/product.js";
import { fillUnit, Host, HostTape, unitImages } from "../../../products/host/index.js";
import { scratchFolder, sysgen } from "../../support/cli.js";
import { inColumns } from "../../support/compass.js";

const namesOn = (cards) => decodeModules(cards).map(({ name }) => name);
const decksOn = (unit) => namesOn(unitImages(unit).flatMap(({ card }) => (card ? [card] : [])));

function run(statement, source, units) {
  const host = new Host({ statement, input: [...inColumns(source), "$EOJ"], units });
  return { host, result: host.run(compass()) };
}

describe("the COMPASS statement", () => {
  it("writes to load-and-go and the punch, and leaves the cards after FINIS", () => {
    const { host, result } = run("COMPASS,X,P", "IDENT A; END; IDENT B; END; FINIS; IDENT C; END");
    expect([result, host.printer.text]).toEqual(["done", ""]);
    expect(host.run(compass())).toBe("done");
    expect(decksOn(host.units.get(56))).toEqual(["A", "B", "C"]);
    expect(namesOn(host.punch.cards)).toEqual(["A", "B", "C"]);
  });

  it("reads one tape and writes another, whose file mark follows the last run's decks", () => {
    const images = inColumns("IDENT A; END; FINIS; IDENT B; END; FINIS").map((text) => ({ kind: "text", text }));
    const units = { 1: fillUnit(new HostTape(), images), 2: new HostTape() };
    const { host } = run("COMPASS, I=01, G=2", "", units);
    host.run(compass());
    expect(unitImages(units[2]).map(({ kind }) => kind)).toEqual([...Array(4).fill("binary"), "fileMark"]);
  });

  it("aborts on an error, with no binary for that subprogram", () => {
    const { host, result } = run("COMPASS,X", "IDENT A; LDA X; END; IDENT B; END");
    expect([result, decksOn(host.units.get(56))]).toEqual(["aborted", ["B"]]);
    expect(host.printer.text).toContain("ERROR AT INP LINE 2: X IS UNDEFINED");
  });

  it("has no decimal instructions when its deck's BDP3312 is set", () => {
    const results = [0, 1].map((bdp) => {
      const input = inColumns("IDENT A; LDE 0; 64 0; END");
      const host = new Host({ statement: "COMPASS", input, options: Int32Array.of(bdp) });
      return [host.run(compass()), host.printer.text.match(/BDP HAS NO \w+/g)];
    });
    expect(results).toEqual([
      ["done", null],
      ["aborted", ["BDP HAS NO LDE"]],
    ]);
  });

  it.each([
    ["COMPASS,Q", "IDENT A; END", "Q IS NOT A PARAMETER"],
    ["COMPASS,X=64", "IDENT A; END", "X=64 IS NOT A UNIT"],
    ["COMPASS,I=7", "", "UNIT 07 IS NOT ASSIGNED"],
    ["COMPASS,L", "", "NO SUBPROGRAM"],
  ])("refuses %s", (statement, source, message) => {
    const { host, result } = run(statement, source);
    expect([result, host.printer.text]).toEqual(["aborted", expect.stringContaining(message)]);
  });
});

describe("sysgen compass", () => {
  const folder = scratchFolder();
  const compassOn = (text, ...options) => {
    writeFileSync(join(folder, "a.compass"), text);
    return sysgen(["compass", "a.compass", ...options], { cwd: folder });
  };

  it("lists a file with tabs, lower case and CRLF, using COMAC, and writes its deck", async () => {
    const text = "\tident\tone\r\n\tlibm\tiodef\r\n\tiodef\r\ngo\tena\tu.out\r\n\tend\tgo\r\n";
    const { exitCode, stdout, stderr } = await compassOn(text, "-o", "a.deck");
    expect([exitCode, stderr]).toEqual([0, ""]);
    expect(stdout).toContain("00000  14600075");
    expect(namesOn(readDeck(readFileSync(join(folder, "a.deck"))))).toEqual(["ONE"]);
  });

  it("exits with 1, names file and line, and writes no deck", async () => {
    const { exitCode, stderr } = await compassOn("\tIDENT\tA\n\tLIBM\tM\n\tEND\n", "-o", "b.deck");
    expect([exitCode, stderr]).toEqual([1, "a.compass:2: error: the macro library has no M"]);
    expect(existsSync(join(folder, "b.deck"))).toBe(false);
  });

  it("takes another macro library", async () => {
    writeFileSync(join(folder, "m.compass"), "M\tMACRO\n\tOCT\t1234\n\tENDM\n");
    const { stdout } = await compassOn("\tIDENT\tA\n\tLIBM\tM\n\tM\n\tEND\n", "--macros", "m.compass");
    expect(stdout).toContain("00000  00001234");
  });

  it("exits with 2 for a missing file, and will not write over the source", async () => {
    expect((await sysgen(["compass", "none"], { cwd: folder })).exitCode).toBe(2);
    expect((await compassOn("\tIDENT\tA\n\tEND\n", "-o", "a.compass")).exitCode).toBe(2);
  });
});
