import { existsSync } from "node:fs";
import type { Implementation } from "../conformance/driver/contract.ts";
import { startAdapter, type Timeouts } from "../conformance/driver/process_adapter.ts";
import { type KnownFailures, readKnownFailures } from "../conformance/report/known_failures.ts";
import { RunError } from "../conformance/run_error.ts";
import {
  bundledAdapterCommand,
  bundledAdapterNames,
  knownFailuresPath,
  releasableSource,
  requireBundledAdapter,
} from "../interop/adapters/bundled_adapters.ts";
import { plainVersion, startRelease } from "../interop/adapters/release.ts";
import { ownCommand } from "./invocation.ts";
import { log } from "./progress.ts";

/** An implementation as named on the command line. */
export interface Target {
  /** A short name for progress. */
  name: string;
  /** The words that name it again. */
  words: string[];
  /** The known failures of a bundled library, whose reasons explain a run. */
  causes?: KnownFailures;
  /** Builds it if need be, and starts it. */
  start(timeouts: Timeouts): Promise<Implementation>;
}

/** The bundled adapters, for a command's help. */
export function adapterChoices(): string {
  return `${bundledAdapterNames().join(", ")}; NAME@VERSION for another release`;
}

/** The target of a command whose arguments are `NAME`, `NAME@VERSION`, `URL` or `-- COMMAND...`. */
export function targetOf(operands: string[], library?: string): Target {
  const command = ownCommand();
  if (command.length === 0 && operands.length === 1) return namedTarget(operands[0]!, library);
  if (command.length === 0 || command.length !== operands.length) {
    throw new RunError("Give either the name of one bundled adapter or a URL, or -- and the command that starts yours");
  }
  if (library !== undefined) throw new RunError("--library is for bundled adapters, not for a command of your own");
  return { name: "adapter", words: ["--", ...command], start: (timeouts) => startAdapter(command, timeouts) };
}

/** A server of the adapter protocol, or a bundled adapter, built against the working copy at `library` if given. */
export function namedTarget(name: string, library?: string): Target {
  const release = /^([\w-]+)@(.*)$/s.exec(name);
  if (release !== null) return releaseTarget(release[1]!, plainVersion(release[2]!), library);
  if (name.includes("://")) return urlTarget(name, library);
  requireBundledAdapter(name);
  return {
    name,
    words: library === undefined ? [name] : [name, "--library", library],
    causes: existsSync(knownFailuresPath(name)) ? readKnownFailures(knownFailuresPath(name)) : undefined,
    start: async (timeouts) => startAdapter(await bundledAdapterCommand(name, { library, log }), timeouts),
  };
}

function releaseTarget(adapter: string, version: string, library?: string): Target {
  const source = releasableSource(adapter);
  const name = `${adapter}@${version}`;
  if (library !== undefined) throw new RunError(`${name} and --library each say which library to grade; give only one`);
  return { name, words: [name], start: (timeouts) => startRelease(source, version, timeouts, { log }) };
}

function urlTarget(url: string, library?: string): Target {
  if (library !== undefined) throw new RunError("--library is for bundled adapters, not for a URL");
  return {
    name: url,
    words: [url],
    async start({ timeout }): Promise<Implementation> {
      const { connectAdapter } = await import("../interop/rpc/adapter_carrier/client.ts");
      return await connectAdapter(url, timeout);
    },
  };
}
