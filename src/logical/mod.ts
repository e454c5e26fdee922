export { fromLogical, type LogicalOptions, toLogical } from "./convert.ts";
export { Decimal } from "./decimal.ts";
export { Duration } from "./duration.ts";
export type { LogicalType } from "./logical_type.ts";
export { LocalDate, LocalTime, LocalTimestamp, Timestamp } from "./time_values.ts";
export { Uuid } from "./uuid.ts";
