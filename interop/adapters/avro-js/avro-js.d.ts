// avro-js ships no types. These cover the calls that the adapter makes.
declare module "avro-js" {
  import type { Buffer } from "node:buffer";
  import type { Duplex } from "node:stream";

  export interface Type {
    getSchema(): string;
    getFingerprint(algorithm: string): Buffer;
    toBuffer(value: unknown): Buffer;
    fromBuffer(buffer: Buffer, resolver?: object): unknown;
    createResolver(writer: Type): object;
    toString(value: unknown): string;
    fromString(text: string): unknown;
    compare(left: unknown, right: unknown): number;
    compareBuffers(left: Buffer, right: Buffer): number;
  }

  const avro: {
    parse(schemaOrProtocol: string): Type;
    streams: {
      BlockEncoder: new (schema: string, options: { codec: string }) => Duplex;
      BlockDecoder: new () => Duplex;
    };
  };
  export default avro;
}
