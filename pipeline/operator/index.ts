export { OperatorFailure, type RoutineNamer } from "./failure.js";
export { type Answer, Operator, type OperatorOptions, type Pattern } from "./operator.js";
export { Station, type Where } from "./station.js";
