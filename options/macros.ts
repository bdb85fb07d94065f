/** The AUT and MST macro calls of CIO (handbook III-5.2 and III-5.4). */
import { deviceModel } from "../media/hardware.js";
import { decimal, octal } from "../media/words.js";
import type { Site, SiteUnit } from "./site.js";

/** The options whose units are assigned from the start. The library device is not among them. */
const ASSIGNED = ["SYSTYPE", "SYSINP", "SYSOUT", "SYSPUN"];

/** A card with its fields in columns 1, 10 and 20. */
export const cardOf = (location: string, operation: string, address = ""): string =>
  `${location.padEnd(9)}${operation.padEnd(10)}${address}`.trimEnd();

function autParameters(unit: SiteUnit, assigned: boolean): string[] {
  const { type, device, channels, equipment, features, use } = unit;
  const feature = (name: SiteUnit["features"][number], text: string) => (features.includes(name) ? text : "");
  const address =
    type === "TY"
      ? ["0", "0"]
      : [`${equipment}${octal(unit.unit, 3)}`, channels.map((channel) => `C${channel}`).join("+")];
  const isPunch = type === "CP";
  return [
    assigned ? "A" : "U",
    type,
    ...address,
    deviceModel(device)?.driver ?? "",
    type === "TY" ? "DT.TYPE" : `DT${device}`,
    feature("CB", "CB"),
    feature("PCL", "PCL"),
    isPunch ? "1" : feature("ASCII", "1"),
    feature("ASCII-DEFAULT", "1"),
    isPunch ? "CPBUFV50" : "",
    use === "down" || isPunch ? use.toUpperCase() : "",
  ];
}

export function autCard(unit: SiteUnit, assigned: boolean): string {
  return cardOf("", "AUT", `(${autParameters(unit, assigned).join(",").replace(/,+$/, "")})`);
}

export function autCards({ aut, options }: Pick<Site, "aut" | "options">): string[] {
  const assigned = ASSIGNED.map((name) => options[name]);
  return aut.map((unit, index) => autCard(unit, assigned.includes(index + 1)));
}

export function mstCards({ aut, mst }: Pick<Site, "aut" | "mst">): string[] {
  return mst.map((entry) => {
    const parameters = [decimal(entry.aut, 2), `DT${aut[entry.aut - 1].device}`, entry.use === "up" ? "0" : "DOWN"];
    return cardOf("", "MST", `(${parameters.join(",")})`);
  });
}
