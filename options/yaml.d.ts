/** The bundler and vitest turn a YAML file into a module whose default export is its document. */
declare module "*.yaml" {
  const document: unknown;
  export default document;
}

/** With `?raw`, the default export is the file's text. */
declare module "*.yaml?raw" {
  const text: string;
  export default text;
}
