/** The bundled peers of `interop/peers/`. */
import { existsSync, readdirSync } from "node:fs";
import type { Fault } from "../../conformance/contract.ts";
import type { Case } from "../../conformance/corpus.ts";
import { moduleCommand, packagePath } from "../../conformance/package_path.ts";
import { DEFAULT_TIMEOUTS, type Timeouts } from "../../conformance/process_adapter.ts";
import { isFailure, type Judgement } from "../../conformance/report.ts";
import { RunError } from "../../conformance/run_error.ts";
import { buildAdapter, type BuildOptions } from "../adapter_build.ts";
import { serverSubject } from "./check_server.ts";
import { EXIT_GRACE_MS, launchPeer } from "./peer_process.ts";
import type { Subject } from "./run.ts";
import { TEST_PROTOCOL_FILE } from "./test_protocol.ts";
import { pickTransport, type Transport } from "./transports.ts";

const LAST_WORDS_MS = 5_000;

/** What a server says of itself once it listens. */
export interface ServerGreeting {
  name: string;
  version: string;
  urls: Partial<Record<Transport, string>>;
}

/** A running server of the test protocol. */
export interface ServerPeer {
  readonly greeting: ServerGreeting;
  /** Ends it. Gives its fault, if it had broken down by itself. If it is `dying`, it first gets time to do so. */
  close(dying?: boolean): Promise<Fault | undefined>;
}

/** The names of the bundled peers: `reference`, then each folder that has a manifest. */
export function peerNames(): string[] {
  const folders = readdirSync(packagePath("interop", "peers")).sort();
  return ["reference", ...folders.filter((name) => existsSync(packagePath("interop", "peers", name, "adapter.json")))];
}

/** The command of a bundled peer, which is built first if need be. The words of a role are still to be added. */
export async function peerCommand(name: string, options: BuildOptions = {}): Promise<string[]> {
  const names = peerNames();
  if (!names.includes(name)) throw new RunError(`There is no bundled peer "${name}". Choose from ${names.join(", ")}`);
  if (name !== "reference") return (await buildAdapter(packagePath("interop", "peers", name), options)).command;
  if (options.library !== undefined) throw new RunError("reference cannot be built against a working copy");
  return moduleCommand("interop/peers/reference/main");
}

/** Starts a peer as a server; `command` is that of {@link peerCommand}. Throws if it gives no greeting. */
export async function startServerPeer(
  command: readonly string[],
  timeouts: Timeouts = DEFAULT_TIMEOUTS,
): Promise<ServerPeer> {
  const words = [...command, "server", TEST_PROTOCOL_FILE];
  const { child, greeting } = await launchPeer<ServerGreeting>(words, "ServerGreeting", timeouts.startTimeout);
  async function close(dying: boolean = false): Promise<Fault | undefined> {
    if (dying) await child.ask(undefined, LAST_WORDS_MS);
    const fault = await child.close(EXIT_GRACE_MS);
    return fault?.fault === "timeout" ? undefined : fault;
  }
  return { greeting, close };
}

/** A peer as a server under test. It is replaced after each failure, which may have left it stuck. */
export async function serverPeerSubject(
  command: readonly string[],
  wanted: Transport | undefined,
  timeouts: Timeouts,
): Promise<Subject> {
  async function start(): Promise<{ peer: ServerPeer; subject: Subject }> {
    const peer = await startServerPeer(command, timeouts);
    try {
      const { name, urls } = peer.greeting;
      const transport = pickTransport(name, Object.keys(urls) as Transport[], wanted);
      return { peer, subject: await serverSubject(urls[transport]!, timeouts.timeout) };
    } catch (error) {
      await peer.close();
      throw error;
    }
  }
  const first = await start();
  let current: typeof first | undefined = first;
  let passedLast = false;

  async function judge(testCase: Case, blamePrevious?: (judgement: Judgement) => void): Promise<Judgement> {
    const used = passedLast;
    const { peer, subject } = current ??= await start();
    const judgement = await subject.judge(testCase);
    passedLast = !isFailure(judgement);
    if (passedLast) return judgement;
    current = undefined;
    const fault = await peer.close(judgement.verdict === "crash");
    if (fault === undefined && judgement.verdict !== "crash") return judgement;
    const stderr = fault?.stderr === undefined ? [] : [{ label: "stderr", text: fault.stderr }];
    const verdict = fault?.fault ?? "crash";
    const note = fault === undefined ? judgement.note : `The server ${fault.message}`;
    // The case before may have done the harm. Only a breakdown that a fresh server repeats is this one's.
    const again = used ? await judge(testCase) : undefined;
    if (again === undefined) return { verdict, note, details: [...judgement.details ?? [], ...stderr] };
    if (again.verdict !== verdict) blamePrevious?.({ verdict, note: `${note}, after this case`, details: stderr });
    return again;
  }

  const { name, version } = first.peer.greeting;
  return {
    name,
    version,
    transport: first.subject.transport,
    judge,
    close: async () => void await current?.peer.close(),
  };
}
