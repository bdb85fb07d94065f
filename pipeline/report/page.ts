/** report.html: the verdict, then what was built. It has no script. */
import { counted } from "../../media/wording.js";
import type { Site } from "../../options/site.js";
import { type Html, html, page } from "../html.js";
import { computerText } from "../site-words.js";
import type { System } from "../stages/system.js";
import type { Verification } from "../stages/verify.js";
import { coreMap } from "./core.js";
import { hardware } from "./hardware.js";
import { changedOptions } from "./options.js";
import { trackMaps } from "./tracks.js";
import { figure } from "./words.js";

export interface Report {
  readonly system: System;
  readonly verification: Verification;
  /** The paths of the text files beside the report. */
  readonly papers: readonly string[];
  readonly version: string;
  readonly css: string;
}

function verdict(site: Site, { ok, jobs, core, findings }: Verification): Html {
  const named = (status: string) => jobs.filter((job) => job.status === status).map(({ name }) => name);
  const [passed, failed, absent] = ["passed", "failed", "not-installed"].map(named);
  const summary = ok
    ? `Verified: ${counted(passed.length, "job")} passed`
    : `Verification failed: ${failed.length} of ${counted(failed.length + passed.length, "job")}`;
  return html`<header class="${ok ? "passed" : "failed"}">
<h1><strong>${summary}</strong> MSOS 5 for ${site.name}</h1>
<p>Edition ${site.edition} of ${site.date}, on a ${computerText(site)}.
${core && `The resident takes ${figure(core.resident)} words and leaves ${figure(core.user)} for a program.`}</p>
<ul class="jobs">${[
    failed.map((name) => html`<li class="failed"><a href="#job-${name}">✗ ${name} failed</a></li>`),
    passed.map((name) => html`<li class="passed"><a href="#job-${name}">✓ ${name} passed</a></li>`),
  ]}</ul>
${absent.length > 0 && html`<p class="quiet">Not installed: ${absent.join(", ")}.</p>`}
${findings.length > 0 && html`<ul>${findings.map((finding) => html`<li>${finding}</li>`)}</ul>`}
${ok && html`<a class="button" href="console.html">Open the console</a>`}
</header>`;
}

/** Overprinted lines come one below the other. */
const paper = (text: string): Html =>
  html`<pre tabindex="0">${text.replace(/[\f\r]/g, "\n").replace(/^\n+|\s+$/g, "")}</pre>`;

function verificationOutput({ jobs, listings, log }: Verification): Html {
  const outputs = jobs
    .filter(({ status }) => status !== "not-installed")
    .map(({ name, status, message }, i) => {
      const open = (status === "failed" || i === 0) && "open";
      const listing = listings.get(name);
      return html`<details id="job-${name}" ${open}><summary>${name} <span class="${status}">${status}</span></summary>
${message && paper(message)}${listing && paper(listing)}</details>`;
    });
  return html`<p>The system was autoloaded on a fresh machine with only the site's hardware, and printed this.</p>
${outputs}<details><summary>The typewriter</summary>${paper(log)}</details>`;
}

function links(papers: readonly string[]): Html {
  const groups = [
    ["Listings", papers.filter((path) => path.startsWith("listings/"))],
    ["Job decks", papers.filter((path) => path.startsWith("jobs/"))],
    ["The build", papers.filter((path) => !path.includes("/"))],
  ] as const;
  const link = (path: string) => html`<li><a href="${encodeURI(path)}">${path.split("/").at(-1)}</a></li>`;
  return html`<div class="columns">${groups.map(([title, paths]) => html`<div><h3>${title}</h3><ul>${paths.map(link)}</ul></div>`)}</div>`;
}

export function reportPage({ system, verification, papers, version, css }: Report): string {
  const { site } = system;
  const sections = [
    ["hardware", "Hardware", hardware(site)],
    ["options", "Options", changedOptions(site)],
    ["core", "Core map", coreMap(system, verification.core)],
    ["tracks", "Track maps", trackMaps(system)],
    ["verification", "Verification", verificationOutput(verification)],
    ["listings", "Listings", links(papers)],
  ] as const;
  const body = html`${verdict(site, verification)}
<nav aria-label="Sections">${sections.map(([id, title]) => html`<a href="#${id}">${title}</a>`)}</nav>
<main>${sections.map(([id, title, content]) => html`<section id="${id}"><h2>${title}</h2>\n${content}</section>\n`)}</main>
<footer>Made by sysgen ${version}. The system is a new implementation from the MSOS 5 Installation Handbook, not CDC's code.</footer>`;
  return page(`${site.name}: MSOS 5 ${verification.ok ? "verified" : "failed"}`, css, body);
}
