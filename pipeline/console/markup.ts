/** The console's elements. The script in browser/ finds them by their ids. */
import { unitName } from "../../machine/unit-name.js";
import { type Site, systemUnits } from "../../options/site.js";
import { type Html, html } from "../html.js";
import { computerText } from "../site-words.js";
import type { System } from "../stages/system.js";
import { JUMP_KEYS } from "./desk.js";
import { SHOWN_REGISTERS } from "./registers.js";
import type { Sample } from "./samples.js";

const key = (id: string, label: string, colour = ""): Html =>
  html`<button type="button" id="${id}" class="key ${colour}">${label}</button>`;
const button = (id: string, label: string): Html => html`<button type="button" id="${id}">${label}</button>`;

const register = ({ name, meaning, bits }: (typeof SHOWN_REGISTERS)[number]): Html =>
  html`<div class="register r-${name}"><dt>${name} <span>${meaning}</span></dt><dd id="register-${name}">${Array.from(
    { length: bits / 3 },
    () => html`<b data-digit="0">0</b>`,
  )}</dd></div>`;

const panel = (): Html => html`<section class="panel" aria-label="Computer">
<dl class="registers">${SHOWN_REGISTERS.map(register)}</dl>
<div class="switches">
<div class="keys">${[key("stop", "Stop", "red"), key("step", "Step"), key("go", "Go", "green"), key("autoload", "Autoload", "blue")]}</div>
<fieldset class="keys jumps"><legend>Select jump</legend>${JUMP_KEYS.map(
  (n) =>
    html`<button type="button" id="jump-${n}" class="key" aria-pressed="false" aria-label="Select jump ${n}">${n}</button>`,
)}</fieldset>
<div class="choices">
<label><input type="checkbox" id="slow"> Original speed</label>
<label><input type="checkbox" id="by-hand"> Answer the autoload myself</label>
</div>
<p class="readout" id="readout"></p>
</div>
</section>`;

const reader = (samples: readonly Sample[]): Html => html`<section class="unit reader" id="reader">
<header><h2><label for="deck">Card reader</label></h2><span class="model">405</span>
<select id="samples" aria-label="Sample decks">${samples.map(({ title }, i) => html`<option value="${i}">${title}</option>`)}<option value="" hidden>Your own deck</option></select>
${button("open", "Open a file…")}<input type="file" id="deck-file" hidden></header>
<div class="hopper"><canvas id="card" width="1328" height="228" aria-hidden="true"></canvas>
<textarea id="deck" rows="14" wrap="off" spellcheck="false" autocomplete="off" autocapitalize="characters" aria-describedby="deck-help">
${samples[0]?.text}</textarea></div>
<ul id="problems" role="alert"></ul>
<footer>${[key("run", "Run deck", "green wide"), key("abort", "Abort job", "red")]}
<p id="deck-help">A line is a card. Type, paste or drop a deck.<br><span id="cursor">Ctrl+Enter runs it.</span></p></footer>
</section>`;

const typewriter = (): Html => html`<section class="unit typewriter">
<header><h2>Typewriter</h2><span class="lamp" id="type-lamp">Type in</span></header>
<div class="platen"><pre id="typed" role="log" aria-label="Typewriter log" tabindex="0"></pre>
<input id="line" aria-label="Typewriter input" maxlength="80" spellcheck="false" autocomplete="off" autocapitalize="characters" enterkeyhint="send"></div>
<footer>${[key("finish", "Finish"), key("repeat", "Repeat"), key("interrupt", "Manual interrupt", "amber")]}</footer>
</section>`;

const printer = (site: Site): Html => html`<section class="unit printer" id="printer">
<header><h2 id="printer-name">Printer</h2><span class="model">${systemUnits(site).output.device}</span><span id="page-count"></span>
${[button("save-printout", "Download printout"), button("tear-off", "Tear off")]}</header>
<div id="paper" role="region" aria-labelledby="printer-name" tabindex="0"></div>
</section>`;

/** A short label, and a name that tells the button from its neighbours. */
const action = (id: string, verb: string, object: string): Html =>
  html`<button type="button" id="${id}" aria-label="${verb} ${object}">${verb}</button>`;

const medium = (kind: string, name: string, id: string, buttons: readonly Html[]): Html =>
  html`<li class="${kind}"><i></i><p><strong>${name}</strong> <span id="${id}"></span></p><div>${buttons}</div></li>`;

function media({ site, packs }: System): Html {
  const tapes = site.aut.filter(({ type }) => type === "MT");
  return html`<section class="unit media"><header><h2>Packs, tapes and cards</h2></header><ul>
${packs.map(({ file }, i) => medium("pack", file, `pack-${i}`, [action(`save-pack-${i}`, "Download", file)]))}
${site.aut.some(({ type }) => type === "CP") && medium("cards", "415 card punch", "punched", [action("save-cards", "Download", "punched cards")])}
${tapes.map((unit, i) =>
  medium("tape", unitName(unit), `tape-${i}`, [
    action(`mount-tape-${i}`, "Mount", `tape ${unitName(unit)}`),
    action(`save-tape-${i}`, "Download", `tape ${unitName(unit)}`),
  ]),
)}
</ul><input type="file" id="tape-file" hidden></section>`;
}

const help = (): Html => html`<details class="unit help"><summary>How to work this machine</summary><dl>
<dt>Run a job</dt><dd>Choose a sample or write your own, and press the green key. A card that starts with <code>$</code>
tells the system what to do: <code>$JOB</code> begins a job, <code>$COMPASS,L,X</code> or <code>$FORTRAN,L,X</code>
translates the cards up to <code>FINIS</code>, and <code>$LOAD,56</code> and <code>$RUN</code> run the result.</dd>
<dt>Type</dt><dd>The keyboard is locked until the computer asks and the lamp is lit. Enter is FINISH; Escape is REPEAT,
which takes the line back. <code>A SYS 001 READY CR</code> only says that the cards have run out.</dd>
<dt>Take control</dt><dd>Press MANUAL INTERRUPT and type <code>OPER</code>. Statements are then typed without the
<code>$</code>, and an empty line ends that. <code>TERM,FG</code> aborts the running program, as the red key does.</dd>
<dt>Read the lights</dt><dd>Each octal digit stands over its three bits. STOP, STEP and GO run the computer an
instruction at a time. At its original speed it does 400,000 a second.</dd>
<dt>Start again</dt><dd>AUTOLOAD reads the system from the pack afresh, and keeps your files. Loading this page again
gives you new packs. Nothing leaves your browser.</dd>
</dl></details>`;

export function machineRoom(system: System, samples: readonly Sample[]): Html {
  const { site } = system;
  return html`<header class="masthead"><h1><span>MSOS 5</span> ${site.name}</h1><p>${computerText(site)}, edition ${site.edition}</p></header>
<p id="status" role="status" data-state="running">Switching on…</p>
<noscript><p>The computer runs in this page, and needs JavaScript.</p></noscript>
<main>${[panel(), reader(samples), typewriter(), printer(site), media(system), help()]}</main>
<footer class="colophon">An emulated Control Data computer, running a new implementation of MSOS 5 from its Installation
Handbook. It is not CDC's code. Made by sysgen.</footer>`;
}
