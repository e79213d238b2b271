// Serves the built page to the tests, under a sub-path as on a real host.

import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

export const DIST = process.env.DIST ?? join(import.meta.dirname, "../dist");
const FOLDER = "/some/folder/";
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** Keeps every uncaught error, and every breach of the page's policy. */
const WATCH = `window.faults = [];
addEventListener("error", (event) => faults.push(event.message));
addEventListener("unhandledrejection", (event) => faults.push(String(event.reason)));
addEventListener("securitypolicyviolation", (event) => faults.push("policy: " + event.blockedURI));`;

/** No browser makes its window as narrow as a phone. */
const PHONE = `<!doctype html><link rel="icon" href="data:,"><body style="margin:0"><iframe width="375" height="667" style="border:0"></iframe>`;

export class Host {
  /** A script that runs before the page's own. */
  prelude = "";
  /** Files with this extension are missing. */
  missing = "";
  knowsTypes = true;
  isReachable = true;
  /** What was asked for outside the folder, or out of reach. */
  readonly strays: string[] = [];

  private readonly server = createServer(({ url = "" }, response) => {
    const name = url.slice(FOLDER.length) || "index.html";
    if (!this.isReachable || !url.startsWith(FOLDER)) {
      // A browser asks for the icon when it likes, and the page works without it.
      if (!url.includes("icon")) this.strays.push(url);
      return void response.destroy();
    }
    const body = extname(name) === this.missing ? undefined : this.file(name);
    const type = this.knowsTypes || extname(name) !== ".wasm" ? TYPES[extname(name)] : undefined;
    const headers = { "Content-Type": type ?? "application/octet-stream", "Cache-Control": "no-store" };
    response.writeHead(body ? 200 : 404, headers).end(body);
  });

  private file(name: string): string | Buffer | undefined {
    if (name === "phone.html") return PHONE;
    if (name === "watch.js") return `${WATCH}\n${this.prelude}`;
    if (!readdirSync(DIST).includes(name)) return undefined;
    const body = readFileSync(join(DIST, name));
    return name === "index.html" ? body.toString().replace("</title>", '$&<script src="watch.js"></script>') : body;
  }

  get address(): string {
    return `http://127.0.0.1:${String((this.server.address() as AddressInfo).port)}${FOLDER}`;
  }

  async start(): Promise<this> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    return this;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }
}
