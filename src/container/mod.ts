export type { BlockOptions } from "./block_writer.ts";
export type { ByteSource } from "./byte_source.ts";
export type { CodecName } from "./codec.ts";
export type { ContainerHeader, HeaderOptions } from "./header.ts";
export type { ContainerLimitOptions, ContainerLimits } from "./limits.ts";
export {
  type ContainerReader,
  type ContainerReadOptions,
  decodeContainer,
  readContainer,
  readContainerRange,
} from "./read.ts";
export { appendContainer, type ContainerWriteOptions, encodeContainer, writeContainer } from "./write.ts";
