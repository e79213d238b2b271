// Usage: node serve.js [PORT] [PATH]. Serves dist/ on this machine alone, under a path such as /a/b/.

import console from "node:console";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import process from "node:process";

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};
const [port = "8000", base = "/"] = process.argv.slice(2);

const server = createServer(async ({ url }, response) => {
  const [path] = url.split("?");
  const name = path.slice(base.length) || "index.html";
  const isOurs = path.startsWith(base) && /^\w[\w.-]*$/.test(name);
  const body = isOurs && (await readFile(join(import.meta.dirname, "dist", name)).catch(() => null));
  if (body) response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "text/plain" }).end(body);
  else response.writeHead(404).end();
});
server.listen(Number(port), "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}${base}`));
