// The two roles of "Bundled peers" in docs/grading/rpc-peers.md. Nothing here depends on the library.
import { Buffer } from "node:buffer";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import http from "node:http";
import net from "node:net";
import process from "node:process";
import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";

/** @typedef {{ response: string } | { error: string } | { failed: string }} Result */
/** @typedef {{ url: string, protocol: string, calls: { message: string, request: string }[], concurrent?: true }} Job */

/**
 * The way to a server: a socket, or a function that starts a POST.
 * @typedef {net.Socket | (() => http.ClientRequest)} Wire
 */

/**
 * @typedef {object} Client
 * @property {(message: string, request: Buffer) => Promise<Result>} call
 * @property {() => void} close
 */

/**
 * @typedef {object} Server
 * @property {(request: http.IncomingMessage, response: http.ServerResponse) => void} onRequest
 * @property {(socket: net.Socket) => void} onSocket
 */

/**
 * @typedef {object} Library
 * @property {{ contract: number, name: string, version: string }} identity
 * @property {"netty" | "tcp"} framing What it speaks on a socket.
 * @property {(protocol: string) => (wire: Wire) => Client} prepareClient Throws if it rejects the protocol.
 * @property {(protocol: string) => Server} createServer
 */

/**
 * Plays the role that the arguments name, until stdin closes.
 * @param {Library} library
 * @returns {Promise<void>}
 */
export async function play(library) {
  const [role, protocolFile] = process.argv.slice(2);
  if (role === "client") {
    console.log(
      JSON.stringify({
        ...library.identity,
        transports: ["http", library.framing],
      }),
    );
    for await (const line of createInterface({ input: process.stdin })) {
      const job = JSON.parse(line);
      console.log(
        JSON.stringify({ id: job.id, ...await runJob(library, job) }),
      );
    }
  } else if (role === "server" && protocolFile !== undefined) {
    await serve(
      library,
      library.createServer(readFileSync(protocolFile, "utf8")),
    );
  } else {
    console.error(
      "Give the word client, or the word server and a protocol file",
    );
    process.exit(2);
  }
  process.exit();
}

/**
 * Listens on free loopback ports and prints their URLs. Resolves when stdin closes.
 * @param {Library} library
 * @param {Server} server
 * @returns {Promise<void>}
 */
export async function serve({ identity, framing }, { onRequest, onSocket }) {
  const web = http.createServer((request, response) => {
    onRequest(request, response.setHeader("Content-Type", "avro/binary"));
  });
  const sockets = net.createServer(
    { noDelay: true },
    (socket) => onSocket(socket.on("error", console.error)),
  );
  const urls = {
    http: `http://${await listen(web)}/`,
    [framing]: `${framing}://${await listen(sockets)}`,
  };
  console.log(JSON.stringify({ ...identity, urls }));
  await once(process.stdin.resume(), "end");
}

/**
 * @param {net.Server} server
 * @returns {Promise<string>} Its host and port.
 */
async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `127.0.0.1:${/** @type {net.AddressInfo} */ (server.address()).port}`;
}

/**
 * @param {Library} library
 * @param {Job} job
 * @returns {Promise<{ results: Result[] } | { unsupported: string }>}
 */
async function runJob(library, { url, protocol, calls, concurrent }) {
  let connect;
  try {
    connect = library.prepareClient(protocol);
  } catch (error) {
    return { unsupported: `the library rejects the protocol: ${error}` };
  }
  const { protocol: scheme, hostname, port } = new URL(url);
  // A connection for each request: Jetty may close one without notice after a chunked request, in a race with the next.
  const agent = new http.Agent({ keepAlive: false });
  const socket = scheme === "http:" ? undefined : net.connect({ host: hostname, port: Number(port), noDelay: true });
  const client = connect(
    socket ??
      (() =>
        http.request(url, {
          agent,
          method: "POST",
          headers: { "Content-Type": "avro/binary" },
        })),
  );
  const pending = [];
  for (const { message, request } of calls) {
    pending.push(
      client.call(message, Buffer.from(request.replaceAll(" ", ""), "hex")),
    );
    if (!concurrent) await pending.at(-1);
  }
  const results = await Promise.all(pending);
  // A one-way call may still be on its way through the library's streams.
  await setImmediate();
  client.close();
  socket?.end();
  agent.destroy();
  return { results };
}
