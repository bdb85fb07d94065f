/** Reads AUT and MST macro calls (handbook III-5.2 and III-5.4). */
import { DEVICES, type DeviceModel, deviceModel } from "../../media/hardware.js";
import { inputError, type Place } from "../../media/problems.js";
import { listed, quoted } from "../../media/wording.js";
import { DRIVERLESS_TYPES } from "../reading/site-shape.js";
import { unitNumbers } from "../reading/units.js";
import type { Feature, MstEntry, SiteUnit, Use } from "../site.js";

const CALL = /^(?:[A-Z][A-Z0-9.]* +| *)(AUT|MST) *\(([^)]*)\)/;

/** The parameters of a call of the macro, or undefined if the card is none. Blanks in them are the printer's. */
export function macroCall(card: string, macro: "AUT" | "MST"): string[] | undefined {
  const match = CALL.exec(card);
  if (match?.[1] !== macro) return undefined;
  return match[2]
    .replaceAll(" ", "")
    .replace("DT,TYPE", "DT.TYPE")
    .split(",")
    .map((text) => (text === "." ? "" : text));
}

function refuse(what: string, text: string | undefined, hint: string, place: Place): never {
  const message = text
    ? `${quoted(text)} is not ${what} (handbook III-5)`
    : `the macro call lacks ${what} (handbook III-5)`;
  throw inputError("import-macro", message, hint, place);
}

function modelOf(code: string | undefined, place: Place): DeviceModel {
  const number = code === "DT.TYPE" ? 0 : Number(/^DT([1-9]\d*)$/.exec(code ?? "")?.[1]);
  const hint = `the codes are DT.TYPE and DT followed by ${listed(DEVICES.map(({ device }) => device).filter(Boolean))}`;
  return deviceModel(number === 814 ? 813 : number) ?? refuse("a device type code", code, hint, place);
}

function useOf(text: string | undefined, place: Place): Use {
  if (text === "DOWN") return "down";
  return !text || text === "UP" || text === "0"
    ? "up"
    : refuse("UP or DOWN", text, "count the commas before it", place);
}

function addressOf({ type }: DeviceModel, eu: string, channels: string, place: Place) {
  if (type === "TY") return { channels: [], equipment: 0, unit: 0 };
  if (!/^0*[0-7]{1,4}B?$/.test(eu)) refuse("an equipment and unit number", eu, "write up to four octal digits", place);
  if (!/^C[0-7](\+C[0-7])*$/.test(channels))
    refuse("a channel", channels, "write C0 to C7, or a sum such as C0+C1", place);
  const code = Number.parseInt(eu, 8);
  const unit = code & 0o777;
  return {
    channels: channels
      .split("+")
      .map((name) => Number(name[1]))
      .sort(),
    equipment: code >> 9,
    unit: unit <= 7 ? unit + unitNumbers(type)[0] : unit,
  };
}

/** Sites dropped commas in the optional parameters, so the words among them count wherever they stand. */
function optionalParameters(
  { type }: DeviceModel,
  texts: readonly string[],
  place: Place,
): Pick<SiteUnit, "features" | "use"> {
  const odd = texts.find((text, index) => !/^(|0|1|CB|PCL|UP|DOWN)$/.test(text) && type !== "CP" && index !== 4);
  if (odd)
    refuse("an optional parameter of AUT", odd, "they are CB, PCL, 0 or 1 twice, a buffer, and UP or DOWN", place);
  const startsInAscii = texts[3] === "1" && (type !== "CP" || texts[2] === "1");
  const features: (Feature | false)[] = [
    texts.includes("CB") && "CB",
    texts.includes("PCL") && "PCL",
    type !== "CP" && texts.includes("1") && "ASCII",
    startsInAscii && "ASCII-DEFAULT",
  ];
  return { features: features.filter((feature) => feature !== false), use: texts.includes("DOWN") ? "down" : "up" };
}

/** The unit of an AUT call; undefined for hardware that the release has no driver for. */
export function autUnit(parameters: readonly string[], place: Place): SiteUnit | undefined {
  const [assigned, type, eu = "", channels = "", driver, code, ...optional] = parameters;
  if (assigned !== "A" && assigned !== "U")
    refuse("A or U", assigned, "the first parameter says whether it is assigned", place);
  if (DRIVERLESS_TYPES.includes(type)) return undefined;
  const model = modelOf(code, place);
  const isDisk = model.deck === "DRIVMS";
  if (type !== model.type && !(isDisk && type === "DP"))
    refuse(`the hardware type of ${code}`, type, `write ${model.type}`, place);
  // DRIVMS has two entry points, and table III-5-1 allows either.
  if (driver !== model.driver && !(isDisk && /^MSIO(3234|3553)$/.test(driver))) {
    refuse(`the driver of ${code}`, driver, `write ${model.driver}`, place);
  }
  return {
    type: model.type,
    device: model.device,
    ...addressOf(model, eu, channels, place),
    ...optionalParameters(model, optional, place),
  };
}

export function mstEntry([ordinal, code, use]: readonly string[], place: Place): MstEntry & { device: number } {
  if (!/^\d{1,2}$/.test(ordinal))
    refuse("an AUT ordinal", ordinal, "write the drive's position among the AUT cards", place);
  return { aut: Number(ordinal), device: modelOf(code, place).device, use: useOf(use, place) };
}
