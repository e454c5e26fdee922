/** Tells the user of a server that a client chose another transport. */
import { Buffer } from "node:buffer";
import { once } from "node:events";
import net from "node:net";
import { parseAddress } from "../src/rpc/address.ts";
import type { Server } from "../src/rpc/mod.ts";
import { TRANSPORTS } from "./rpc_scheme.ts";

const SPOKEN = { ...TRANSPORTS, https: "TLS" };
/** The first message of every transport is longer. */
const HEAD_SIZE = 8;

/** A server's address, while it is watched. */
export interface Watched {
  readonly port: number;
  /** Call it once the server has closed. */
  close(): void;
}

/**
 * Lets a server be reached at `given`. A server shows nobody its bytes, and meets most foreign ones with silence, so it
 * listens on loopback behind a relay that sees them.
 */
export async function listenWatched(server: Server, given: string, log: (hint: string) => void): Promise<Watched> {
  const { url, host, port } = parseAddress(given);
  const inner = parseAddress(await server.listen(`${url.protocol}//127.0.0.1:0`));
  const sockets = new Set<net.Socket>();
  let hasHinted = false;
  const relay = net.createServer({ allowHalfOpen: true }, (client) => {
    const behind = net.connect({ host: inner.host, port: inner.port, allowHalfOpen: true });
    for (const [from, to] of [[client, behind], [behind, client]] as const) {
      sockets.add(from.setNoDelay(true).on("error", () => to.destroy()).on("close", () => sockets.delete(from)));
      from.pipe(to);
    }
    onHead(client, (head) => {
      const scheme = schemeOf(head);
      // Only the first: a client that fails may go on to try every transport, as rpcsend does.
      if (hasHinted || scheme === undefined || `${scheme}:` === url.protocol) return;
      hasHinted = true;
      const other = scheme === "https" ? "" : `, or listen with ${scheme}://`;
      log(`hint: a client seems to speak ${SPOKEN[scheme]}; have it use ${url.protocol}//${other}`);
    });
  });
  await once(relay.listen(port, host), "listening");
  return {
    port: (relay.address() as net.AddressInfo).port,
    close(): void {
      relay.close();
      // They may still hold a last response.
      for (const socket of sockets) socket.end(() => socket.destroy());
    },
  };
}

function onHead(socket: net.Socket, see: (head: Buffer) => void): void {
  let head = Buffer.alloc(0);
  socket.on("data", function gather(chunk: Buffer): void {
    head = Buffer.concat([head, chunk.subarray(0, HEAD_SIZE)]);
    if (head.length < HEAD_SIZE) return;
    socket.off("data", gather);
    see(head);
  });
}

/** The transport that a client's first bytes belong to, if any. */
function schemeOf(head: Buffer): keyof typeof SPOKEN | undefined {
  const [first, second] = [head.readUint32BE(0), head.readUint32BE(4)];
  if (/^(POST|GET|HEAD|PUT|OPTIONS) /.test(head.toString("latin1"))) return "http";
  if (head.readUint16BE(0) === 0x1603) return "https";
  // START, and the length and the letters of a mechanism's name.
  if (first === 0 && head.readUint8(4) > 0 && /^[A-Z]{3}/.test(head.toString("latin1", 5))) return "avro";
  // Netty has a small count of buffers where the specification's framing has the start of a hash.
  if (second > 0 && second < 2 ** 8) return "netty";
  return first > 0 && first < 2 ** 24 ? "tcp" : undefined;
}
