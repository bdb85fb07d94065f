import { beforeAll, describe, expect, it } from "vitest";
import { encodeDeviceLabel } from "../../../media/ocarem/device-label.js";
import { encodeFileRequest, FILE_ERRORS } from "../../../media/ocarem/request.js";
import { Pack } from "../../../media/pack.js";
import { ocarem } from "../../../products/requests.js";
import { fet, fileSystem, poke, sectorOf, withDrives } from "../../support/files.js";

const file = (name, owner = "QA") => ({ owner, name, edition: "00" });
const NEW = { function: "allocate", file: file("NEW"), blockCharacters: 512, tracks: 1 };
const GUARDED = { file: file("GUARDED"), privacy: [1, 2] };

/** A system whose UTILITY makes requests, and notes the last one's code and whether it changed any pack. */
function requester(settings = {}) {
  let requests = [];
  let outcome = {};
  function* product() {
    for (const request of requests.slice(0, -1)) expect((yield* ocarem(encodeFileRequest(request))).code).toBe(0);
    const before = system.digest();
    const { code } = yield* ocarem(encodeFileRequest(requests.at(-1)));
    outcome = { code, changed: system.digest() !== before };
    return "done";
  }
  const system = fileSystem({ products: { 6: product }, ...settings });
  const attempt = (...list) => {
    [requests, outcome] = [list, {}];
    system.job("$EQUIP,9=MT", "$UTILITY");
    return outcome;
  };
  return { system, attempt };
}

const refused = (reason) => ({ code: FILE_ERRORS[reason].code, changed: false });

describe("a refused request changes no pack", () => {
  const foreign = new Pack(853);
  foreign.write(0, encodeDeviceLabel({ device: 853, number: 9, externalId: "ALIEN", classR: false, directory: 0 }));
  const { attempt, system } = requester({ hardware: withDrives(853), packs: { "DP:C3E0U10": foreign } });
  beforeAll(() => {
    expect(attempt({ ...NEW, ...GUARDED, tracks: 4, blockCharacters: 8000 })).toEqual({ code: 0, changed: true });
    attempt({ ...NEW, file: file("OTHER") });
  });
  const open = (unit, more = {}) => ({ function: "open", unit, ...GUARDED, ...more });
  const directory = { file: file("LABELFILE", "MSOS") };

  it.each([
    ["illegal", "an owner of zeros", [{ ...NEW, file: file("X", "0000") }]],
    ["illegal", "unit 60", [open(60)]],
    ["illegal", "closing LABELFILE", [{ function: "close", unit: 66 }]],
    ["illegal", "protection 3", [{ function: "modify", ...GUARDED, protection: 3 }]],
    ["noFile", "opening nothing", [open(1, { file: file("NONE") })]],
    ["duplicate", "a second allocation", [{ ...NEW, ...GUARDED }]],
    [
      "duplicate",
      "another file's name",
      [{ function: "modify", ...GUARDED, renamed: { ...file("OTHER"), privacy: [0, 0] } }],
    ],
    ["access", "opening", [open(1, { privacy: [2, 2] })]],
    [
      "access",
      "new codes",
      [{ function: "modify", ...GUARDED, privacy: [0, 2], renamed: { ...file("GUARDED"), privacy: [0, 2] } }],
    ],
    ["modification", "releasing", [{ function: "release", ...GUARDED, privacy: [1, 1] }]],
    ["modification", "expanding", [{ function: "expand", ...GUARDED, privacy: [1, 1], tracks: 1 }]],
    ["modification", "modifying", [{ function: "modify", ...GUARDED, privacy: [1, 1], protection: 1 }]],
    ["open", "releasing it", [open(1, { inputOnly: true }), { function: "release", ...GUARDED }]],
    ["open", "a second writer", [open(1), open(2)]],
    ["open", "the running library", [{ function: "release", file: { ...file("LIBFILE", "MSOS"), edition: "51" } }]],
    ["unitInUse", "a tape's unit", [open(9)]],
    ["notOpen", "closing a tape", [{ function: "close", unit: 9 }]],
    ["notOpen", "closing nothing", [{ function: "close", unit: 8 }]],
    ["noSpace", "more than a pack", [{ ...NEW, tracks: 2030 }]],
    ["noSpace", "expanding past the pack", [{ function: "expand", ...GUARDED, tracks: 2030 }]],
    ["tooLarge", "more than MFS", [{ ...NEW, tracks: 4029 }]],
    ["size", "no tracks", [{ ...NEW, tracks: 0 }]],
    ["size", "no block size", [{ ...NEW, blockCharacters: 0 }]],
    ["size", "a block past the limit", [{ ...NEW, blockCharacters: 131072, tracks: 100 }]],
    ["size", "a block longer than the file", [{ ...NEW, blockCharacters: 4097 }]],
    ["size", "releasing more than there is", [{ function: "release", ...GUARDED, tracks: 5 }]],
    ["size", "keeping less than a block", [{ function: "release", ...GUARDED, tracks: 3 }]],
    ["offLine", "an absent pack", [{ ...NEW, device: 854, deviceNumber: 77 }]],
    ["offLine", "an absent type", [{ ...NEW, device: 841 }]],
    ["notEntered", "another system's pack", [{ ...NEW, device: 853, deviceNumber: 9 }]],
    ["systemFile", "releasing LABELFILE", [{ function: "release", ...directory }]],
    ["systemFile", "protecting LABELFILE", [{ function: "modify", ...directory, protection: 1 }]],
  ])("%s: %s", (reason, _, requests) => {
    expect(attempt(...requests)).toEqual(refused(reason));
    expect(system.volume.check()).toEqual([]);
  });
});

describe("limits and damage", () => {
  it("refuses when the file table is full, and leaves an open file as it was", () => {
    // Units 54 to 56 take 11 words each, the tape 9, and one more file 11.
    const { system, attempt } = requester({
      corrections: "         DELETE/   329\nFGFDTL   EQU       54\nCIO      DECK/",
    });
    const open = (name, unit) => ({ function: "open", file: file(name), unit });
    system.job(fet("A"), "$ALLOCATE,1", fet("B"), "$ALLOCATE,1");
    expect(attempt(open("A", 1), open("B", 2))).toEqual(refused("tableFull"));
    expect(attempt(open("A", 1), { function: "expand", file: file("A"), tracks: 1 })).toEqual(refused("tableFull"));
    expect(attempt(open("B", 1), { function: "expand", file: file("B"), tracks: 1 }).code).toBe(0);
    expect(system.volume.check()).toEqual([]);
  });

  it("keeps to MSC, and to one piece if asked", () => {
    const { system, attempt } = requester({ site: { msc: 2 } });
    const free = system.volume.maps()[0].statedFree;
    system.job(
      [1, 1, 1, 1, 1, free - 5].flatMap((tracks, i) => [fet(`F${i}`), `$ALLOCATE,${tracks}`]),
      [0, 2, 4].flatMap((i) => [fet(`F${i}`), "$RELEASE,ALL"]),
    );
    expect(attempt({ ...NEW, tracks: 3 })).toEqual(refused("segments"));
    expect(attempt({ ...NEW, tracks: 2, contiguous: true })).toEqual(refused("noSpace"));
    expect(attempt({ ...NEW, tracks: 2 }).code).toBe(0);
    expect(attempt({ function: "expand", file: NEW.file, tracks: 1 })).toEqual(refused("segments"));
  });

  it("will not trust a label with a wrong checksum, or change a directory that is flagged busy", () => {
    const { system, attempt } = requester();
    attempt(NEW);
    poke(
      system.pack,
      sectorOf(system.file("LABELFILE")) + 2 * (system.volume.files().length - 1),
      51,
      (track) => track - 9,
    );
    expect(attempt({ function: "release", file: NEW.file })).toEqual(refused("checksum"));
    poke(system.pack, 0, 7, () => 1);
    expect(attempt({ ...NEW, file: file("NEXT") })).toEqual(refused("interrupted"));
  });
});
