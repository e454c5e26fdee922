/**
 * Statistics of RPC calls, as a plugin for clients and servers. Outside the specification.
 *
 * @module
 */

export type { MessageStats, StatsOptions } from "./collector.ts";
export type { Bucket, Distribution } from "./histogram.ts";
export { createStats, type Stats } from "./stats.ts";
