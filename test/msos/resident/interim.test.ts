import { describe, expect, it } from "vitest";
import { job } from "../../support/programs.js";
import { bootSystem, installSystem } from "../../support/system.js";

const environment = (permanent, scratch = [], types = []) => [
  [/^LIB =/, "DPC2E0U10"],
  [/^INP =/, "CRC1E0U00"],
  [/^OUT =/, "PRC1E1U00"],
  [/^PUN =/, ""],
  [/^SCR =/, [...scratch, ""]],
  [/^CDT =/, "3248"],
  [/^DT =/, ["854", "501", ...types]],
  [/^PERMANENT LIBRARY/, permanent],
  [/^(PUN|OUT|INP|CFO)\s*$/, ""],
];
const interim = (...settings) => installSystem({ interim: true }).boot({ answers: environment(...settings) });

describe("the interim library", () => {
  it("option IL.INIT: asks for its environment, and a final library does not", () => {
    const system = interim("NO");
    expect(system.operator.log).toMatch(/\* INTERIM SYSTEM \* *\nDEFINE ENVIRONMENT/);
    expect(system.run(job("")).printer).toContain("I SYS 400");
    expect(bootSystem().operator.log).not.toContain("INTERIM");
  });

  it("asks again after an autoload unless it was made permanent", () => {
    expect(() => interim("NO").boot()).toThrow(/LIB =/);
    expect(interim("YES").boot().run(job("")).printer).toContain("I SYS 400");
  });

  it.each([
    ["DUPLICATE", ["DPC2E0U10"], ["854"]],
    ["ILLEGAL DEVICE FOR HT", ["MTC0E0U00"], ["501"]],
    ["AUT/MST TABLE OVERFLOW", ["DPC2E0U11", "DPC2E0U12", "DPC2E0U13", "DPC2E0U14"], ["854", "854", "854", "854"]],
  ])("says %s", (message, scratch, types) => {
    expect(interim("NO", scratch, types).operator.log).toContain(message);
  });
});

describe("date and time", () => {
  it("are asked for until they make sense", () => {
    const answers = [
      [/^DATE/, ["133174", "0117", "JAN 17", "022976"]],
      [/^TIME/, ["240000", "235958"]],
    ];
    expect(bootSystem({ answers }).run(job("")).printer).toMatch(/D=02\/29\/76 T=23\/59\/5/);
  });
});
