import { inputError } from "../../media/problems.js";
import { quoted, suggestion } from "../../media/wording.js";
import { CATALOGUE, findOption, type Option } from "../../options/catalogue.js";
import { explanation, optionEntry, optionList, optionsPage } from "../../options/explain.js";
import { printJson } from "../json.js";

function named(name: string): Option {
  const option = findOption(name);
  if (option) return option;
  const hint = suggestion(
    name,
    CATALOGUE.map((each) => each.name),
    "sysgen options lists them all",
  );
  throw inputError("unknown-option", `unknown option ${quoted(name)}`, hint);
}

/** `sysgen options`. */
export function showOptions(
  name: string | undefined,
  { json, markdown }: { json?: boolean; markdown?: boolean },
): void {
  const option = name === undefined ? undefined : named(name);
  if (json) printJson((option ? [option] : CATALOGUE).map(optionEntry));
  else if (option) console.log(explanation(option).join("\n"));
  else console.log((markdown ? optionsPage() : optionList()).join("\n"));
}
