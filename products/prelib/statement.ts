/** The two forms of the PRELIB statement (handbook III-8.2.1). */
import { UNITS } from "../requests.js";
import { PrelibFailure } from "./messages.js";
import { type AuxiliaryFile, auxiliaryIn } from "./sections.js";
import { type Control, numberIn, readControl } from "./source.js";

export interface Statement {
  readonly suppressed: boolean;
  /** The source changes absolute records of the old edition. */
  readonly modifying: boolean;
  readonly input: number;
  readonly oldEdition?: string;
  readonly newEdition?: string;
  /** Only this library is made. */
  readonly auxiliary?: AuxiliaryFile;
}

export const EDITION_NAME = /^[A-Z0-9]{2}$/;

export function readStatement(text: string): Statement {
  const illegal = new PrelibFailure("parameter", text.trim());
  const card = readControl(text);
  if (!card) throw illegal;
  const isInput = (parameter: string) => parameter.startsWith("I=");
  const units = card.parameters.filter(isInput).map((parameter) => parameter.slice(2));
  const input = numberIn({ ...card, parameters: units }, 0, [1, 60], UNITS.input);
  const control: Control = { ...card, parameters: card.parameters.map((each) => (isInput(each) ? "" : each)) };
  const [suppress = "", mode = ""] = control.parameters;
  const forms = mode === "AUX" ? [/^S$/, /./, /./, /./] : [/^S$/, /^A$/, /^[PE]$/, EDITION_NAME, EDITION_NAME];
  if (control.parameters.some((parameter, i) => parameter && !forms[i]?.test(parameter))) throw illegal;
  const common = { suppressed: suppress === "S", modifying: mode === "A", input };
  if (mode === "AUX") return { ...common, auxiliary: auxiliaryIn(control, 2) };
  return { ...common, oldEdition: control.parameters[3] || undefined, newEdition: control.parameters[4] || undefined };
}
