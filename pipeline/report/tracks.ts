/** A map of each pack's tracks, from MSDFILE and the labels. */
import { unitName } from "../../machine/unit-name.js";
import { runName } from "../../media/ocarem/storage-map.js";
import { InputError } from "../../media/problems.js";
import { type Html, html } from "../html.js";
import { type DeviceReport, describeDevices } from "../inspect/packs.js";
import { unitText } from "../site-words.js";
import { type System, type SystemPack, volumeOf } from "../stages/system.js";
import { colour, figure, swatch, table } from "./words.js";

type Run = DeviceReport["map"][number];

const NO_FILE: Readonly<Record<string, string | undefined>> = {
  free: "Free",
  reserved: "Label and autoload",
  down: "Down",
};
const MOST_ROWS = 20;

/** The outline of a run on a grid that is read like a page: the end of a row, whole rows, and the start of one. */
function outline({ firstTrack: track, tracks }: Run, width: number): string {
  let path = "";
  for (let at = track, end = track + tracks; at < end; ) {
    const [x, y] = [at % width, Math.floor(at / width)];
    const across = Math.min(width - x, end - at);
    const down = across === width ? Math.floor((end - at) / width) : 1;
    path += `M${x} ${y}h${across}v${down}h-${across}z`;
    at += across * down;
  }
  return path;
}

function packMap({ file, unit }: SystemPack, device?: DeviceReport): Html {
  const heading = html`<h3>${file} <span class="quiet">${unitText(unit)} ${unitName(unit)}, ${unit.label?.externalId}</span></h3>`;
  if (!device) return html`${heading}<p>It is not in the system's directory.</p>`;
  const uses = [...new Set(device.map.map(({ use }) => use))];
  const files = uses.filter((use) => !NO_FILE[use]);
  const kind = (use: string) => (NO_FILE[use] ? use : colour(files.indexOf(use)));
  const width = 100 * Math.ceil(device.tracks / (100 * (MOST_ROWS + 1)));
  const height = Math.ceil(device.tracks / width);
  const caption = `${figure(device.freeTracks)} of ${figure(device.tracks)} tracks are free. A row has ${width}.`;
  const shapes = device.map.map(
    (run) =>
      html`<path class="${kind(run.use)}" d="${outline(run, width)}"><title>${run.use}: ${runName(run)}</title></path>`,
  );
  const rows = uses.map((use) => {
    const runs = device.map.filter((run) => run.use === use);
    const tracks = runs.reduce((sum, run) => sum + run.tracks, 0);
    return [swatch(kind(use), NO_FILE[use] ?? use), runs.map(runName).join(", "), figure(tracks)];
  });
  return html`${heading}<figure><figcaption>${caption}</figcaption>
<div class="tracks" style="--columns:${width};--rows:${height}"><svg viewBox="0 0 ${width} ${height}" role="img" aria-label="The tracks of ${file}">${shapes}</svg></div></figure>
${files.length > 0 && table(["Owner, name, edition", "Tracks", "#Count"], rows)}`;
}

export function trackMaps(system: System): Html {
  try {
    const devices = describeDevices(volumeOf(system));
    const deviceOf = ({ unit }: SystemPack) =>
      devices.find(({ device, number }) => device === unit.device && number === unit.label?.deviceNumber);
    return html`${system.packs.map((pack) => packMap(pack, deviceOf(pack)))}`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return html`<p>The directory cannot be read: ${error.message}</p>`;
  }
}
