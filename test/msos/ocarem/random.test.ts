import fc from "fast-check";
import { expect, it } from "vitest";
import { enter, fet, fileSystem, msutil, pattern, withDrives } from "../../support/files.js";

const BLOCKS = [80, 512, 960, 1280, 2800, 4096];
const step = fc.record({
  action: fc.constantFrom("allocate", "allocate", "expand", "expand", "write", "write", "cut", "unused", "release"),
  which: fc.nat(11),
  amount: fc.integer({ min: 1, max: 14 }),
  rat: fc.constantFrom([], ["$RAT,854/7"], ["$RAT,854/7,854/8"], ["$RAT,854/8,854/7"], ["$RAT,841/9"]),
});

/** By the handbook's table III-11-2, not by the code under test. */
function capacity({ device, blockCharacters }, tracks) {
  const [sectors, characters] = device === 841 ? [14, 640] : [16, 256];
  return Math.floor((tracks * sectors) / Math.ceil(blockCharacters / characters));
}

/** The cards of a step, and what the file is afterwards unless the step is refused. */
function plan({ action, amount }, file, label, seed) {
  const keeping = (tracks) => ({ tracks, seeds: file.seeds.slice(0, capacity(label, tracks)) });
  if (!file) return [[`$ALLOCATE,${amount}`], { tracks: amount, seeds: [] }];
  if (action === "release") return [["$RELEASE,ALL"], undefined];
  if (action === "cut" && amount < file.tracks) return [[`$RELEASE,${amount}`], keeping(file.tracks - amount)];
  if (action === "unused") {
    let tracks = 1;
    while (capacity(label, tracks) < file.seeds.length) tracks++;
    return [["$RELEASE,UNUSED"], keeping(tracks)];
  }
  if (action !== "write") return [[`$EXPAND,${amount}`], { ...file, tracks: file.tracks + amount }];
  const last = Math.min(capacity(label, file.tracks), file.seeds.length + 9 * amount);
  const first = Math.min(file.seeds.length + 1, Math.max(1, last - 12 * amount));
  const seeds = [...file.seeds.slice(0, first - 1), ...Array(last - first + 1).fill(seed)];
  return [["$OPEN,1", `$UTILITY,1,${first},${last - first + 1},${seed}`], { ...file, seeds }];
}

it("keeps the directory sound and every file whole through seeded random jobs on crowded packs", () => {
  const system = fileSystem({ hardware: withDrives(854, 841), site: { msc: 5 } });
  const leave = (pack, name, tracks) => [`$RAT,${pack}`, fet(name), `$ALLOCATE,${tracks}`];
  system.job(
    msutil(enter("854/7"), enter("854/8"), enter("841/9")),
    [...leave("854/7", "X7", 2000), ...leave("854/8", "X8", 1990), ...leave("841/9", "X9", 4020)],
    leave(system.systemPack, "X", system.volume.maps()[0].statedFree - 70),
  );
  const model = new Map();
  const seen = { refused: 0, overPacks: 0, mostSegments: 0 };
  for (const [seed, each] of fc.sample(step, 300).entries()) {
    const [name, block] = [`F${each.which}`, BLOCKS[each.which % BLOCKS.length]];
    const [cards, after] = plan(each, model.get(name), system.file(name), seed);
    const failure = /D SYS .*/.exec(system.job(each.rat, fet(name, block), cards))?.[0];
    if (failure) expect(failure).toMatch(/NOT ENOUGH FREE TRACKS|TOO MANY SEGMENTS/);
    else model.set(name, after);
    const [label, file] = [system.file(name), model.get(name)];
    expect(label?.segments.reduce((sum, { tracks }) => sum + tracks, 0)).toBe(file?.tracks);
    expect(label?.blockCount).toBe(file?.seeds.length);
    seen.refused += Number(Boolean(failure));
    seen.overPacks += Number(new Set(label?.segments.map(({ deviceNumber }) => deviceNumber)).size > 1);
    seen.mostSegments = Math.max(seen.mostSegments, label?.segments.length ?? 0);
    if (seed % 30 < 29) continue;
    expect(system.volume.check()).toEqual([]);
    for (const [other, { seeds = [] } = {}] of model) {
      const blocks = seeds.length > 0 ? system.volume.readBlocks(system.file(other)) : [];
      expect(blocks.map(String)).toEqual(seeds.map((used, i) => String(pattern(used, i + 1, blocks[0].length))));
    }
  }
  expect(system.job(msutil("VFLD"))).toContain("I SYS 862 VFLD FOUND 0 ERRORS");
  expect(seen.refused).toBeGreaterThan(0);
  expect(seen.overPacks).toBeGreaterThan(0);
  expect(seen.mostSegments).toBe(5);
}, 60_000);
