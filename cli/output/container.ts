import { type Command, Option } from "commander";
import { type BlockOptions, BlockWriter } from "../../src/container/block_writer.ts";
import { CODEC_NAMES, type CodecName } from "../../src/container/codec.ts";
import {
  type ContainerHeader,
  encodeHeader,
  newHeader,
  schemaTextIn,
  userMetadata,
} from "../../src/container/header.ts";
import { framingOf } from "../input/framing.ts";
import { integer } from "../input/numbers.ts";
import { copyMarker } from "./copy_marker.ts";
import type { Output } from "./output.ts";
import type { OutputKind } from "./overwrite.ts";

/** What the commands on containers write. */
export const CONTAINER: OutputKind = {
  name: "a container",
  isOwn: ({ head }) => framingOf(head) === "container",
  inPlace: true,
};

/** The options that {@link addCodecOptions} declares. */
export interface CodecOptions extends BlockOptions {
  codec: CodecName;
}

/** Declares `--codec` and `--level`. */
export function addCodecOptions(command: Command, defaultCodec: CodecName): Command {
  return command
    .addOption(new Option("--codec <name>", "compression codec").choices(CODEC_NAMES).default(defaultCodec))
    .option("--level <n>", "compression level: deflate and xz 0 to 9, bzip2 1 to 9, zstandard 22 or less", integer)
    .hook("preAction", () => {
      const { codec, level } = command.opts<CodecOptions>();
      // As in avro-tools, -1 stands for the codec's own default, unless it is one of its levels.
      if (level === -1 && codec !== "zstandard") command.setOptionValue("level", undefined);
    });
}

/** The header for a copy of the `inputs`: the same schema text and user metadata, and a new sync marker. */
export function headerLike(
  header: ContainerHeader,
  inputs: readonly string[],
  codec: CodecName = header.codec,
): ContainerHeader {
  const options = { codec, metadata: userMetadata(header), sync: copyMarker(inputs) };
  return newHeader(header.schema, options, schemaTextIn(header.metadata));
}

/** A container on its way to an output. The header waits for the first block, so early faults write nothing. */
export class ContainerOutput {
  readonly blocks: BlockWriter;
  readonly #output: Output;
  #header: Uint8Array | undefined;
  #lastBlock: Promise<void> = Promise.resolve();

  constructor(output: Output, header: ContainerHeader, options: BlockOptions) {
    this.blocks = new BlockWriter(header, options);
    this.#output = output;
    this.#header = encodeHeader(header, options);
  }

  /** Writes the bytes of a whole block. */
  async write(block: Uint8Array): Promise<void> {
    if (this.#header !== undefined) await this.#output.write(this.#header);
    this.#header = undefined;
    if (block.length > 0) await this.#output.write(block);
  }

  /** Writes the objects that `blocks` has gathered. The file is whole after it. */
  async flush(): Promise<void> {
    await this.startFlush();
    await this.#lastBlock;
  }

  /** Waits only for the block before, so that this one is compressed while the next is gathered. */
  async startFlush(): Promise<void> {
    const [earlier, block] = [this.#lastBlock, this.blocks.flush()];
    this.#lastBlock = earlier.then(async () => this.write(await block));
    // Their faults are thrown by the next call.
    for (const pending of [block, this.#lastBlock]) pending.catch(() => {});
    await earlier;
  }

  /** Waits for the blocks that were started. */
  settled(): Promise<void> {
    return this.#lastBlock;
  }
}
