import { describe, expect, it } from "vitest";
import { cardType, emptyModule, encodeModule, nameOn } from "../../../media/binary.js";
import { readDeck } from "../../../media/deck-text.js";
import { fillUnit, Host, HostFile, HostTape, unitImages } from "../../../products/host/index.js";
import { imageOfCard } from "../../../products/io/index.js";
import { plibedit } from "../../../products/plibedit/product.js";

/** Cards from lines parted by `;`. `=NAME` is a binary deck, and `=NAME'` a newer one. */
const cards = (text) =>
  text.split(";").flatMap((line) => {
    if (!line.startsWith("=")) return readDeck(`${line}\n`);
    return encodeModule({ ...emptyModule(line.slice(1).replace("'", "")), length: line.endsWith("'") ? 1 : 0 });
  });
const holding = (text, unit = new HostTape(), blocked = false) => fillUnit(unit, cards(text).map(imageOfCard), blocked);

/** A unit's contents in the same notation. */
const contents = (unit) =>
  unitImages(unit)
    .flatMap((image) => {
      if (image.kind === "fileMark") return [];
      if (image.kind !== "binary") return image.kind === "control" ? `$${image.text}` : image.text.replace(/ +/g, " ");
      return cardType(image.card) === 0o41 ? `=${nameOn(image.card)}${image.card[0] & 1 ? "'" : ""}` : [];
    })
    .join(";");

const SOURCE = "=A;$RECORD;$ORIGIN,X;=B;=C;$FILE;=D";
const MACROS = "=A;$MACRO,SET;M MACRO; ENDM;N MACRO; ENDM; END;=B";

function edit(statements, { source = SOURCE, units = {}, statement = "PLIBEDIT", ...setup } = {}) {
  const input = typeof statements === "string" ? cards(`${statements};\tENDEDIT/`) : statements;
  const host = new Host({
    statement,
    input,
    units: { 1: holding(`${source};~eof`), 2: new HostTape(), ...units },
    ...setup,
  });
  const outcome = host.run(plibedit());
  return { host, outcome, listing: host.printer.text, result: () => contents(host.units.get(2)) };
}

describe("statements", () => {
  it.each([
    ["B\tDELETE/", "=A;$RECORD;$ORIGIN,X;=C;$FILE;=D"],
    ["A\tDELETE/\tC;=N", "=N;$FILE;=D"],
    ["\tDELETE/\tORIGIN, X  A COMMENT", "=A;$RECORD;=B;=C;$FILE;=D"],
    ["\tINSERT/\tRECORD;$NEW;D\tINSERT/;=N", "=A;$NEW;$RECORD;$ORIGIN,X;=B;=C;$FILE;=N;=D"],
    ["\tREPLACE/\tRECORD;~79RECORD,CLST;B\tREPLACE/;=N", "=A;$RECORD,CLST;$ORIGIN,X;=N;=C;$FILE;=D"],
    ["B\tLOCATE/;=N;\tLOCATE/\tFILE;=O", "=A;$RECORD;$ORIGIN,X;=B;=N;=C;$FILE;=O;=D"],
    ["A\tLOCATE/\t1;=N;\tLOCATE/\t3;=O", "=A;$RECORD;=N;$ORIGIN,X;=B;=O;=C;$FILE;=D"],
    ["A\tSKIP/\t1;\tSKIP/\t3", "=A;=C;$FILE;=D"],
    ["B\tPOSITION/", "=C;$FILE;=D"],
    ["\tPOSITION/\tFILE;D\tLOCATE/;\tREWIND/;\tCOMMENT/\tAGAIN", `=D;${SOURCE}`],
    ["A\tDELETE/\tD;Y\tUNIT/\t12;X\tUNIT/\t12;\tUNIT/\t12", "=Y;=X;=Y"],
    ["A\tDELETE/\tD;Q\tFILE/\t10;\tFILE/\t10", "=Q;=C';=Q"],
    ["FILE\tMCHECK/\t10", "=A;$RECORD;$ORIGIN,X;=B;=C';$FILE;=D"],
    ["UNIT\tMCHANGE/\t12;=D';=A';B\tDELETE/\tC", "=A';$RECORD;$ORIGIN,X;$FILE;=D'"],
  ])("%j", (statements, expected) => {
    const units = { 10: holding("=C';=Q", new HostFile(960)), 12: holding("=X;=Y;~eof") };
    const { outcome, result, listing } = edit(statements, { units });
    expect([outcome, result()]).toEqual(["done", expected]);
    expect(listing).toContain("I PLIBEDIT 099 PLIBEDIT COMPLETED");
  });

  it.each([
    ["\tMACRO/\tMACRO,SET", "=A;=B"],
    ["SET\tMACRO/\tMACRO,SET;$MACRO,SET;O MACRO; ENDM; END", "=A;$MACRO,SET;O MACRO; ENDM; END;=B"],
    ["M\tMACRO/\tMACRO,SET;O MACRO; ENDM", "=A;$MACRO,SET;O MACRO; ENDM;N MACRO; ENDM; END;=B"],
    ["N\tMACRO/\tSET;O MACRO; ENDM;N\tMACRO/\tMACRO,SET", "=A;$MACRO,SET;M MACRO; ENDM;O MACRO; ENDM; END;=B"],
    ["\tMACRO/\tA;$MACRO,NEW; END", `$MACRO,NEW; END;${MACROS}`],
    ["M\tMACRO/\tMACRO,SET;\tMACRO/;$MACRO,NEW; END", "=A;$MACRO,SET;N MACRO; ENDM; END;$MACRO,NEW; END;=B"],
    ["A\tSKIP/\t1", "=A;=B"],
  ])("%j among macros", (statements, expected) => {
    expect(edit(statements, { source: MACROS }).result()).toBe(expected);
  });

  it("passes files without copying them", () => {
    expect(edit("\tLOCATE/\tEOF=2", { source: "=A;~eof;=B;~eof;=C" }).result()).toBe("=C");
  });

  it.each([
    ["PLIBEDIT", false, "UNBLOCKED", 40],
    ["PLIBEDIT", true, "BLOCKED", 320],
    ["PLIBEDIT,B", false, "BLOCKED", 320],
    ["PLIBEDIT,U", true, "UNBLOCKED", 40],
  ])("%s with blocked input %s writes a tape %s", (statement, blocked, form, words) => {
    const units = { 1: holding(`${SOURCE};~eof`, new HostTape(), blocked) };
    const { host, listing, result } = edit("\tCOMMENT/", { statement, units });
    expect(listing).toContain(`I PLIBEDIT 018 OUTPUT TAPE IN ${form} FORMAT`);
    expect([host.units.get(2).records[0].words.length, result()]).toEqual([words, SOURCE]);
  });
});

describe("messages", () => {
  const answering = (unit, reply) => ({
    describe: () => unit.describe(),
    transfer: (request) => ({ ...unit.transfer(request), ...(request.op === "move" ? {} : reply) }),
  });
  const manyDecks = Array.from({ length: 501 }, (_, n) => `=D${n}`).join(";");

  it.each([
    ["003 ASSEMBLED FOR MSOS 4", "", { options: Int32Array.of(1) }],
    ["005 IRRECOVERABLE WRITE ERROR LUN 02", "", { units: { 2: answering(new HostTape(), { error: true }) } }],
    ["006 IRRECOVERABLE READ ERROR LUN 01", "", { units: { 1: answering(holding("=A"), { error: true }) } }],
    ["009 Y-FIELD ERROR", "\tSKIP/\t100"],
    ["009 Y-FIELD ERROR", "\tFILE/\t02"],
    ["012 UNIDENTIFIABLE CARD", "HELLO"],
    ["014 REQUESTED C.C/DECK NAME CANNOT BE FOUND", "C\tDELETE/;B\tDELETE/"],
    ["015 MCHANGE TABLE OVERFLOW", `FILE\tMCHANGE/\t56;${manyDecks}`],
    ["016 UNIDENTIFIED UNIT 07", "\tUNIT/\t7"],
    ["017 ILLEGAL BLOCK SIZE FOR UNIT 02", "", { units: { 2: new HostFile(256) } }],
    ["019 PLIBEDIT CONTROL CARD ERROR", "\tMCHECK/\t56"],
    ["019 PLIBEDIT CONTROL CARD ERROR", "\tDELEET/\tA"],
    ["020 IRRECOVERABLE REJ. ON LUN 02", "", { units: { 2: answering(new HostTape(), { rejected: 4 }) } }],
    ["021 IRRECOVERABLE MSREJ. 05 ON FO. 02", "", { units: { 2: new HostFile(512, [], 1) } }],
    ["022 ILLEGAL RECORD SIZE", "", { units: { 1: new HostFile(512, [Int32Array.of(2, 16, 90, 0)]) } }],
  ])("aborts with %s between asterisks", (message, statements, setup = {}) => {
    const { outcome, listing } = edit(statements, setup);
    expect(outcome).toBe("aborted");
    expect(listing).toMatch(new RegExp(`\\*{20}\nD PLIBEDIT ${message}.*\n\\*{20}`));
  });

  it("passes over forgotten cards, and warns of damaged decks", () => {
    const [first, last] = cards("=BAD");
    const input = [...cards("$JOB,1;;~eof"), first.with(9, 1), last, last, ...cards("\tENDEDIT/")];
    const { outcome, listing } = edit(input, { date: "01/23/74", linesPerPage: 12 });
    expect(outcome).toBe("done");
    expect(listing).toContain("I PLIBEDIT 001 PLIBEDIT BEGIN...DATE=23/01/74...PAGE 01");
    expect(listing).toContain("I PLIBEDIT 007 CARD CHECKSUM ERROR W.C. = 41, A.F. = 000000.");
    for (const number of ["002", "008", "010", "011", "013", "023"]) expect(listing).toContain(`I PLIBEDIT ${number}`);
  });

  it("leaves the EOJ card when ENDEDIT/ is missing", () => {
    const { host, outcome } = edit(cards("A\tDELETE/;~eof;$EOJ"));
    expect([outcome, host.reader.position]).toEqual(["aborted", 2]);
  });

  it("tells the operator when the printer fails", () => {
    const { host } = edit("", { units: { 61: answering(new HostTape(), { error: true }) } });
    expect(host.typewriter.text).toContain("A PLIBEDIT 004 INFORM USER OF I/O TROUBLE ON LUN 61");
  });
});
