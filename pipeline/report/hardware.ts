/** The hardware, drawn by channel: each channel is a cable with its controllers, and each controller has its units. */
import { deviceModel } from "../../media/hardware.js";
import { octal } from "../../media/words.js";
import { type Site, type SiteUnit, systemUnits } from "../../options/site.js";
import { type Html, html } from "../html.js";
import { unitText } from "../site-words.js";

const ROLES = { library: "LIB", input: "INP", output: "OUT", punch: "PUN" } as const;

const distinct = (numbers: readonly number[]): number[] => [...new Set(numbers)].sort((a, b) => a - b);

function unitBox(site: Site, unit: SiteUnit): Html {
  const role = Object.entries(systemUnits(site)).find(([, each]) => each === unit)?.[0] as keyof typeof ROLES;
  const hasNumber = unit.type === "MT" || unit.label !== undefined;
  const facts = [`AUT ${site.aut.indexOf(unit) + 1}`, hasNumber && `unit ${octal(unit.unit, 2)}`, ...unit.features];
  return html`<li class="box ${unit.type} ${unit.use}"><strong>${unitText(unit)}</strong>${[
    role && html` <mark>${ROLES[role]}</mark>`,
    unit.use === "down" && html` <mark>down</mark>`,
  ]}<small>${facts.filter(Boolean).join(", ")}</small></li>`;
}

function controller(site: Site, channel: number, units: readonly SiteUnit[]): Html {
  const [{ equipment, device }] = units;
  const others = distinct(units.flatMap(({ channels }) => channels)).filter((each) => each !== channel);
  const shared = others.length > 0 && `, also on channel ${others.join(" and ")}`;
  return html`<li class="controller"><p>Equipment ${equipment}: ${deviceModel(device)?.controller}${shared}</p>
<ul>${units.map((unit) => unitBox(site, unit))}</ul></li>`;
}

function channelRow(site: Site, channel: number): Html {
  const units = site.aut.filter(({ channels }) => channels.includes(channel));
  const groups = distinct(units.map(({ equipment }) => equipment)).map((n) =>
    units.filter(({ equipment }) => equipment === n),
  );
  return html`<li class="channel"><h3>Channel ${channel}</h3><ul>${groups.map((group) => controller(site, channel, group))}</ul></li>\n`;
}

export function hardware(site: Site): Html {
  const { model, memory, variant, floatingPoint, bdp } = site.computer;
  const arithmetic = floatingPoint ? "floating point" : "floating point simulated";
  const facts = [`${memory} words`, `${variant} variant`, arithmetic, ...(bdp === "none" ? [] : [`${bdp} BDP`])];
  const typewriters = site.aut.filter(({ channels }) => channels.length === 0);
  return html`<ul class="computer"><li class="box processor"><strong>${model} computer</strong><small>${facts.join(", ")}</small></li>
${typewriters.map((unit) => unitBox(site, unit))}</ul>
<ul class="channels">${distinct(site.aut.flatMap(({ channels }) => channels)).map((channel) => channelRow(site, channel))}</ul>`;
}
