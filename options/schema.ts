import { siteShape } from "./reading/site-shape.js";

/** The JSON Schema of a site file. It has the proper spellings only, and none of the rules that join two values. */
export function schemaText(): string {
  const heading = { $schema: "http://json-schema.org/draft-07/schema#", title: "MSOS 5 site file" };
  return JSON.stringify({ ...heading, ...siteShape.schema }, null, 2);
}
