/** Macro definitions, and the statements that a call stands for. */
import { Fault } from "./fault.js";
import { closingParenthesis, isComment, parseStatement, type SourceCard, type Statement } from "./statement.js";
import { checkSymbol, localSuffix } from "./symbols.js";

/** A field with its gaps: the number of a parameter, or `LOCAL` after a local label. */
type Template = string | readonly (string | number)[];
const LOCAL = -1;

export interface Macro {
  readonly name: string;
  readonly parameters: number;
  readonly body: readonly { readonly label: Template; readonly operation: Template; readonly address: Template }[];
}

/** Gives the macros that LIBM asks for. */
export type MacroLibrary = (name: string) => Macro | undefined;

const MAX_FIELD_LENGTH = 400;
/** The mode of a literal stands apart, so that `=DCOUNT` can name the parameter COUNT. */
const TOKENS = /(^=2?[DOH]|[A-Za-z0-9.]+)/;
/** The handbook prints `DT. TYPE` and `C0 + C3`. */
const SPACED_EXPRESSION = /^[\w.]+(?:(?: *[-+] *|(?<=\.) )[\w.]+)+$/;

function argumentOf(text: string): string {
  const argument = text.trim();
  if (argument[0] === "(" && closingParenthesis(argument, 0) === argument.length - 1) return argument.slice(1, -1);
  return SPACED_EXPRESSION.test(argument) ? argument.replaceAll(" ", "") : argument;
}

/** The items of `(a, b, ...)`. One that is in parentheses of its own is taken as it stands, commas and all. */
function argumentsOf(address: string): string[] {
  const enclosed = address[0] === "(";
  if (enclosed && closingParenthesis(address, 0) !== address.trimEnd().length - 1)
    throw new Fault("A", "the list does not end with its closing parenthesis", "it must end by column 72");
  const list = enclosed ? address.trimEnd().slice(1, -1) : address;
  if (list.trim() === "") return [];
  const items = [];
  let start = 0;
  for (let at = 0; at <= list.length; at++) {
    if (list[at] === "(") at = Math.max(at, closingParenthesis(list, at));
    if (at < list.length && list[at] !== ",") continue;
    items.push(argumentOf(list.slice(start, at)));
    start = at + 1;
  }
  return items;
}

function templateOf(text: string, parameters: readonly string[], locals?: ReadonlySet<string>): Template {
  if (parameters.length === 0 && !locals?.size) return text;
  const parts = text.split(TOKENS).flatMap((token) => {
    if (parameters.includes(token)) return [parameters.indexOf(token)];
    return locals?.has(token) ? [token, LOCAL] : [token];
  });
  return parts.some((part) => typeof part === "number") ? parts : text;
}

/** The index of the ENDM that belongs to the MACRO before `start`, or -1. */
export function endOfDefinition(statements: readonly Statement[], start: number): number {
  for (let at = start, depth = 1; at < statements.length; at++) {
    const { operation } = statements[at];
    if (operation === "MACRO") depth++;
    else if (operation === "ENDM" && --depth === 0) return at;
    else if (operation === "END" || operation === "FINIS") break;
  }
  return -1;
}

/** `statements` are those after the heading, up to and including ENDM, which may have a label. */
export function defineMacro(heading: Statement, statements: readonly Statement[]): Macro {
  checkSymbol(heading.label, "L");
  const parameters = argumentsOf(heading.address);
  parameters.forEach((parameter, i) => {
    checkSymbol(parameter, "A");
    if (parameters.indexOf(parameter) < i) throw new Fault("D", `the parameter ${parameter} is named twice`);
  });
  const body = statements
    .map((each, i) => (i === statements.length - 1 ? { ...each, operation: "", address: "" } : each))
    .filter((each) => !isComment(each));
  const labelled = body.filter(({ label, operation }) => label !== "" && operation !== "MACRO");
  const isGlobal = body.some(({ operation }) => operation === "GLOBAL");
  const locals = new Set(isGlobal ? [] : labelled.map(({ label }) => label));
  return {
    name: heading.label,
    parameters: parameters.length,
    body: body.map(({ label, operation, address }) => ({
      label: templateOf(label, parameters, locals),
      operation: templateOf(operation, parameters),
      address: templateOf(address, parameters, locals),
    })),
  };
}

/** The statements of the `number`th call. */
export function expandMacro(macro: Macro, call: Statement, number: number): Statement[] {
  // Whatever follows a call without parameters is a comment, unless it is a list.
  const values = macro.parameters > 0 || call.address[0] === "(" ? argumentsOf(call.address) : [];
  if (values.length > macro.parameters)
    throw new Fault("A", `${macro.name} takes ${macro.parameters} arguments, not ${values.length}`);
  const suffix = localSuffix(number);
  const fill = (template: Template): string => {
    if (typeof template === "string") return template;
    let text = "";
    for (const part of template)
      text += typeof part === "string" ? part : part === LOCAL ? suffix : (values[part] ?? "");
    if (text.length > MAX_FIELD_LENGTH)
      throw new Fault("F", `${macro.name} makes a field of more than ${MAX_FIELD_LENGTH} characters`);
    return text;
  };
  return macro.body.map(({ label, operation, address }) => ({
    card: call.card,
    label: fill(label),
    operation: fill(operation),
    address: fill(address),
    macro: macro.name,
  }));
}

/** The macros defined on some cards, such as those of COMAC. A definition is worked out when it is first asked for. */
export function macroLibrary(cards: readonly SourceCard[]): MacroLibrary {
  const statements = cards.map(parseStatement);
  const macros = new Map<string, Macro>();
  return (name) => {
    if (macros.has(name)) return macros.get(name);
    const at = statements.findIndex(({ label, operation }) => label === name && operation === "MACRO");
    if (at < 0) return undefined;
    const end = endOfDefinition(statements, at + 1);
    if (end < 0) throw new Fault("S", `the library's macro ${name} has no ENDM`);
    macros.set(name, defineMacro(statements[at], statements.slice(at + 1, end + 1)));
    return macros.get(name);
  };
}
