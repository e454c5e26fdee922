// The avsc adapter behind avsc's own RPC server: "The corpus over RPC" in docs/grading/adapters.md.
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import process from "node:process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import avro from "avsc";
import { channelsOf } from "./library.js";
import { fromHex, mapValues } from "./notation.js";
import { greeting } from "./operations.js";

/** @import { Socket } from "node:net" */
/** @import { Reply } from "./contract.js" */
/** @import { Server } from "./roles.js" */

/**
 * @param {string} op
 * @param {{ value?: string, values?: string[] }} parameters
 * @returns {string} The request as a JSON line.
 */
function lineOf(op, { value, values, ...rest }) {
  const given = Object.fromEntries(
    Object.entries(rest).filter(([, member]) => member !== null && member !== false),
  );
  const notations = {
    value: value && JSON.parse(value),
    values: values?.map((each) => JSON.parse(each)),
  };
  return JSON.stringify({ id: 0, op, ...inHex(given), ...notations });
}

/**
 * @param {Record<string, unknown>} members
 * @returns {Record<string, unknown>}
 */
function inHex(members) {
  return mapValues(members, (member) => {
    if (Buffer.isBuffer(member)) return member.toString("hex");
    if (Array.isArray(member)) {
      return member.map((item) => Buffer.isBuffer(item) ? item.toString("hex") : item);
    }
    return typeof member === "object" ? inHex({ ...member }) : member;
  });
}

/**
 * @param {{ bytes?: string, value?: unknown, values?: unknown[], metadata?: Record<string, string> }} result
 * @returns {object} The response. avsc writes only the members that its type has.
 */
function responseOf({ bytes = "", value, values, metadata, ...rest }) {
  return {
    ...rest,
    bytes: fromHex(bytes),
    value: JSON.stringify(value),
    values: values?.map((each) => JSON.stringify(each)),
    metadata: metadata ? mapValues(metadata, fromHex) : null,
  };
}

/**
 * Some cases make avsc loop or crash, so each connection has the adapter in a process of its own. Either ends the other.
 * @param {Socket} socket
 * @returns {(line: string) => Promise<Reply>}
 */
function adapterFor(socket) {
  const script = fileURLToPath(new URL("adapter.js", import.meta.url));
  const child = spawn(process.execPath, [script], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  socket.on("close", () => child.kill("SIGKILL"));
  child.on("close", () => socket.destroy());
  child.stdin.on("error", () => socket.destroy());
  /** @type {((line: string) => void)[]} The first line is the greeting. */
  const waiting = [() => {}];
  createInterface({ input: child.stdout }).on(
    "line",
    (line) => waiting.shift()?.(line),
  );
  return (line) =>
    new Promise((resolve) => {
      waiting.push((reply) => resolve(JSON.parse(reply)));
      child.stdin.write(`${line}\n`);
    });
}

/**
 * @param {string} protocol The text of adapter.avpr.
 * @returns {Server}
 */
export function createAdapterServer(protocol) {
  const service = avro.Service.forProtocol(JSON.parse(protocol));
  const server = service.createServer();
  /** @type {WeakMap<object, Socket>} */
  const sockets = new WeakMap();
  /** @type {WeakMap<Socket, ReturnType<typeof adapterFor>>} */
  const adapters = new WeakMap();
  /** @type {(type: string, message: string) => object} */
  const declared = (type, message) => ({
    [`${service.protocol.namespace}.${type}`]: { message },
  });

  for (const { name, responseType } of service.messages) {
    /**
     * @this {{ channel: object }}
     * @param {object} parameters
     * @param {(error: unknown, response?: unknown) => void} done
     * @returns {Promise<void>}
     */
    const handle = async function (parameters, done) {
      const socket = /** @type {Socket} */ (sockets.get(this.channel));
      const ask = adapters.get(socket) ?? adapterFor(socket);
      adapters.set(socket, ask);
      if (name === "greeting") {
        return done(null, greeting);
      }
      try {
        const { result, rejected, unsupported, error } = await ask(
          lineOf(name, parameters),
        );
        if (result !== undefined) {
          done(null, responseType.isValid(null) ? null : responseOf(result));
        } else if (rejected !== undefined) done(declared("Rejected", rejected));
        else {done(
            unsupported === undefined ? new Error(error) : declared("Unsupported", unsupported),
          );}
      } catch (error) {
        done(error);
      }
    };
    server.onMessage(
      name,
      /** @type {() => void} */ (/** @type {unknown} */ (handle)),
    );
  }
  return channelsOf(server, sockets);
}
