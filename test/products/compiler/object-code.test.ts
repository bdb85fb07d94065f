import { expect, it } from "vitest";
import { placeModule } from "../../../media/binary.js";
import { at, Label, ObjectCode } from "../../../products/compiler/object-code.js";

it("links forward labels, literals, externals and blocks", () => {
  const code = new ObjectCode();
  const [entry, onward, member] = [code.place(), new Label(), new Label()];
  const array = code.reserve(100);
  code.emit("UJP", onward);
  code.emit("LDA", code.literal([5]));
  code.emit("RTJ", code.external("SUB"));
  code.emit("ADA", code.literal([5]));
  code.place(onward);
  code.emit("STA", at(array, -0o10), 1);
  code.emit("RTJ", code.external("SUB"));
  code.emit("LDQ", { ...at(member), indirect: true });
  code.alias(member, at(code.common("BLOCK", 4), 2));
  code.preset(at(member, 1), [0o77]);

  const module = code.module("TEST", "01/17/74", entry, true);
  const core = new Int32Array(0o4000);
  placeModule(core, module, { program: 0o1000, blocks: [0o2000] }, () => 0o3000);
  expect([...core.subarray(0o1000, 0o1010)]).toEqual([
    0o01001004, 0o20001007, 0o00703000, 0o30001007, 0o40101000, 0o00703000, 0o21402002, 5,
  ]);
  expect(core[0o2003]).toBe(0o77);
  expect(module).toMatchObject({ length: 108, transfer: { name: "TEST" } });
});
