import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import type { Call, Plugin } from "../../rpc/mod.ts";
import { createCollector, type MessageStats, type StatsOptions } from "./collector.ts";
import { statsPage } from "./page.ts";
import { prometheusText } from "./prometheus.ts";

/** A plugin that counts calls, for any number of clients and servers. Its methods need no `this`. */
export interface Stats extends Plugin {
  /** Counts a call's start. The client or server calls it. */
  request(call: Call): unknown;
  /** Counts a call's end, likewise. */
  end(call: Call, state: unknown): void;
  /** A copy of the figures so far, by side and then by name. A message shows once it has been called. */
  snapshot(): MessageStats[];
  /** The figures in Prometheus's text format. */
  prometheus(): string;
  /** Answers GET or HEAD with Prometheus text if the path ends in `/metrics`, and with the page otherwise. */
  handle(request: Request): Response;
  /** Serves the same at an `http` URL, by default on a free port of loopback. Gives the URL with its port. */
  listen(url?: string | URL): Promise<string>;
  /** Stops listening. Counting goes on. */
  close(): Promise<void>;
}

interface Answer {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: string | null;
}

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:",
  "X-Content-Type-Options": "nosniff",
};

/** Makes the plugin, to be listed in the `plugins` of a client or a server. */
export function createStats(options: StatsOptions = {}): Stats {
  const collector = createCollector(options);
  const listeners: Server[] = [];
  const prometheus = (): string => prometheusText(collector.snapshot());

  function answer(method: string | undefined, path: string): Answer {
    if (method !== "GET" && method !== "HEAD") return { status: 405, headers: { Allow: "GET, HEAD" }, body: null };
    const last = path.slice(path.lastIndexOf("/") + 1);
    // The link is relative, so that it holds wherever a framework or a proxy mounts the page.
    const [type, body] = last === "metrics"
      ? ["text/plain; version=0.0.4", prometheus()]
      : ["text/html", statsPage(collector.snapshot(), last === "" ? "metrics" : `./${last}/metrics`)];
    const headers = { ...HEADERS, "Content-Type": `${type}; charset=utf-8` };
    return { status: 200, headers, body: method === "HEAD" ? null : body };
  }

  function handle(request: Request): Response {
    const { body, ...head } = answer(request.method, new URL(request.url).pathname);
    return new Response(body, head);
  }

  async function listen(at: string | URL = "http://127.0.0.1:0"): Promise<string> {
    const url = new URL(at);
    if (url.protocol !== "http:") throw new TypeError(`statistics are served over http, not at ${url.href}`);
    const listener = createServer((request, response) => {
      const { status, headers, body } = answer(request.method, request.url?.split("?")[0] ?? "/");
      response.writeHead(status, headers).end(body ?? undefined);
    });
    await once(listener.listen(Number(url.port || 80), url.hostname.replace(/^\[|\]$/g, "")), "listening");
    listeners.push(listener);
    url.port = String((listener.address() as AddressInfo).port);
    return url.href;
  }

  async function close(): Promise<void> {
    await Promise.all(
      listeners.splice(0).map((listener) => {
        const closed = once(listener.close(), "close");
        listener.closeAllConnections();
        return closed;
      }),
    );
  }

  return { ...collector, prometheus, handle, listen, close };
}
