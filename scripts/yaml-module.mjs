import { parse } from "yaml";

/** The source of a module whose default export is the YAML document, so that nothing parses it at run time. */
export const yamlModule = (text) => `export default JSON.parse(${JSON.stringify(JSON.stringify(parse(text)))});`;
