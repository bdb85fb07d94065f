/** The driver that serves products on the host: for the cross tools, the release and tests. */
export * from "./contents.js";
export * from "./host.js";
export * from "./storage.js";
export type { HostUnit } from "./unit.js";
export * from "./unit-record.js";
