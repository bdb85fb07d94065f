/** The two pages of a build's folder. */
import { readdirSync, readFileSync } from "node:fs";
import { consolePage, isOversized } from "./console/page.js";
import { type Sample, sampleOf } from "./console/samples.js";
import { packagePath, VERSION } from "./installation.js";
import { reportPage } from "./report/page.js";
import type { System } from "./stages/system.js";
import type { Verification } from "./stages/verify.js";

export interface Generated {
  readonly system: System;
  readonly verification?: Verification;
}

const read = (path: string): string => readFileSync(packagePath(path), "utf8");

export const readSamples = (): Sample[] =>
  readdirSync(packagePath("msos/samples"))
    .filter((file) => file.endsWith(".job"))
    .sort()
    .map((file) => sampleOf(file, read(`msos/samples/${file}`)));

/** `papers` are the paths of the folder's text files, to which the report links. A system that failed gets no console. */
export function pagesOf({ system, verification }: Generated, papers: Iterable<string>): Map<string, string> {
  const pages = new Map<string, string>();
  if (!verification) return pages;
  const css = read("dist/pages/report.css");
  pages.set("report.html", reportPage({ system, verification, papers: [...papers], version: VERSION, css }));
  if (!verification.ok) return pages;
  const parts = { script: read("dist/pages/console.js"), css: read("dist/pages/console.css"), samples: readSamples() };
  return pages.set("console.html", consolePage(system, parts));
}

/** A page that is too large still works, so it fails no build. */
export function pageWarnings(texts: ReadonlyMap<string, string>): string[] {
  const page = texts.get("console.html") ?? "";
  if (!isOversized(page)) return [];
  return [`console.html has ${Buffer.byteLength(page)} bytes, over its limit of 2 MB: the packs hold too much`];
}
