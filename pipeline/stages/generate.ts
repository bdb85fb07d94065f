import type { Workshop } from "./workshop.js";

const SOURCE_UNIT = 40;
const VARIANT_LETTERS = { standard: "", "memory-protect": "P", "extended-core": "E" };

/** PRELIB writes the site's edition (handbook II-4.3). */
export function generateLibrary(workshop: Workshop): void {
  const { computer, edition } = workshop.site;
  workshop.runJob("generate", [
    ...workshop.equip({ [SOURCE_UNIT]: workshop.newSource }),
    `$PRELIB,,,${VARIANT_LETTERS[computer.variant]},,${edition},I=${SOURCE_UNIT}`,
  ]);
}
