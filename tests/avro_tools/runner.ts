/** Runs trials on one of the two programs, and gives what a user would have afterwards. */
import { type ChildProcessByStdio, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { framingOf } from "../../cli/input/framing.ts";
import { messageOf } from "../../conformance/run_error.ts";
import { decodeContainer, stringifySchema, type Value } from "../../mod.ts";
import { userMetadata } from "../../src/container/header.ts";
import { createClient } from "../../src/rpc/mod.ts";
import { calculator } from "../../src/rpc/testing/fixtures.ts";

/** What a driver is asked: a command line, and the files of its streams. */
export interface Run {
  readonly words: string[];
  readonly stdin?: string;
  readonly stdout: string;
  readonly stderr: string;
}

/** A container by its meaning: without its sync marker, its blocks, and the spelling of its schema. */
export interface Container {
  readonly schema: string;
  readonly codec: string;
  readonly metadata: Map<string, Uint8Array>;
  readonly values: Value[];
}

/** What is compared. Other bytes than a container's are text, one character for each. */
export interface Result {
  readonly stdout: Container | string;
  readonly files: Record<string, Container | string>;
  /** What the caller of `rpcreceive` got. */
  readonly response?: Value;
}

/** How a trial ended. */
export interface Outcome {
  readonly code: number;
  readonly result: Result;
  readonly stderr: string;
}

const LONGEST_RUN_MS = 300_000;

/** One driver, at work in a folder of inputs. */
export class Runner {
  readonly #driver: ChildProcessByStdio<Writable, Readable, null>;
  readonly #ended: Promise<unknown>;
  readonly #replies: AsyncIterator<string>;
  readonly #folder: string;
  readonly #variables: Record<string, string>;

  constructor([program, ...words]: string[], folder: string, variables: Record<string, string>) {
    this.#driver = spawn(program as string, words, {
      cwd: folder,
      stdio: ["pipe", "pipe", "inherit"],
      timeout: LONGEST_RUN_MS,
    });
    this.#ended = once(this.#driver, "close");
    this.#replies = createInterface(this.#driver.stdout)[Symbol.asyncIterator]();
    this.#folder = folder;
    this.#variables = { ...variables, PWD: folder };
  }

  /**
   * Runs a line, which has a shell's single quotes, `< FILE` and `$NAME`. `$OUT` is a new folder for its files, where
   * `$OUT/copy-of-NAME` starts as a copy of that input.
   */
  async run(line: string): Promise<Outcome> {
    const own = fs.mkdtempSync(join(this.#folder, "trial-"));
    const [out, stdout, stderr] = [join(own, "out"), join(own, "stdout"), join(own, "stderr")];
    fs.mkdirSync(out);
    for (const stream of [stdout, stderr]) fs.writeFileSync(stream, "");
    for (const [copy, name] of line.matchAll(/copy-of-(\S+)/g)) {
      fs.copyFileSync(join(this.#folder, name as string), join(out, copy));
    }
    const variables: Record<string, string> = { ...this.#variables, OUT: out };
    const [command = "", stdin] = line.split(" < ");
    const words = Array.from(
      command.matchAll(/'([^']*)'|\S+/g),
      ([word, quoted]) => quoted ?? word.replace(/\$([A-Z]+)/g, (_, name: string) => variables[name] as string),
    );
    this.#driver.stdin.write(`${JSON.stringify({ words, stdin, stdout, stderr } satisfies Run)}\n`);
    const reply = this.#replies.next();
    const response = words[0] === "rpcreceive" ? await callOnceListening(stdout, reply) : undefined;
    const { value: code, done } = await reply;
    if (done) throw new Error(`the driver ended at: ${line}`);
    const result = { stdout: await this.#meaningOf(stdout), files: await this.#filesIn(out), response };
    return { code: Number(code), result, stderr: fs.readFileSync(stderr, "utf8") };
  }

  /** Ends the driver. */
  async close(): Promise<void> {
    this.#driver.stdin.end();
    await this.#ended;
  }

  /** Hadoop leaves a checksum beside each file that it writes. */
  async #filesIn(folder: string): Promise<Result["files"]> {
    const files: Result["files"] = {};
    for (const name of fs.readdirSync(folder, { recursive: true, encoding: "utf8" })) {
      const path = join(folder, name);
      if (fs.statSync(path).isFile() && !name.endsWith(".crc")) files[name] = await this.#meaningOf(path);
    }
    return files;
  }

  async #meaningOf(path: string): Promise<Container | string> {
    const bytes = fs.readFileSync(path);
    if (framingOf(bytes) !== "container") {
      return bytes.toString("latin1").replaceAll(this.#folder, "$PWD").replace(/trial-\w+\/out/g, "OUT")
        .replace(/^Port: \d+/, "Port: N");
    }
    return await decodeContainer(new Uint8Array(bytes)).then(
      ({ header, values }) => ({
        schema: stringifySchema(header.schema),
        codec: header.codec,
        metadata: userMetadata(header),
        values,
      }),
      (error: unknown) => `a damaged container: ${messageOf(error)}`,
    );
  }
}

/** Calls `add` at the port that `rpcreceive` prints, unless it ends first. */
async function callOnceListening(stdout: string, ended: Promise<unknown>): Promise<Value | undefined> {
  while (await Promise.race([ended, sleep(20)]) === undefined) {
    const port = /^Port: (\d+)\n/.exec(fs.readFileSync(stdout, "utf8"))?.[1];
    if (port === undefined) continue;
    const client = createClient(calculator(), `avro://127.0.0.1:${port}`);
    return await client.call("add", { a: 1, b: 2 }).catch(messageOf).finally(() => client.close());
  }
}
