// Starts Chromium, Firefox or WebKit and speaks WebDriver to it, which is the one protocol that all three have.

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

export type Engine = "chromium" | "firefox" | "webkit";

/** The program that a variable names, or else the first of these on the PATH. */
const program = (variable: string, ...names: string[]) =>
  process.env[variable] ??
  execFileSync("sh", ["-c", names.map((name) => `command -v ${name}`).join(" || ")], { encoding: "utf8" }).trim();

const ENGINES: Record<Engine, (downloads: string) => { driver: [string, ...string[]]; capabilities: object }> = {
  chromium: (downloads) => ({
    driver: ["chromedriver"],
    capabilities: {
      "goog:chromeOptions": {
        binary: program("CHROMIUM", "chromium"),
        args: [
          ...["--headless", "--disable-gpu", "--disable-quic", "--disable-dev-shm-usage", "--disable-sync"],
          ...["--disable-background-networking", "--disable-component-update"],
          ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
        ],
        prefs: {
          "download.default_directory": downloads,
          "profile.default_content_setting_values.automatic_downloads": 1,
        },
      },
    },
  }),
  firefox: (downloads) => ({
    driver: ["geckodriver"],
    capabilities: {
      "moz:firefoxOptions": {
        binary: program("FIREFOX", "firefox-esr", "firefox"),
        args: ["-headless"],
        prefs: {
          "browser.download.folderList": 2,
          "browser.download.dir": downloads,
          "browser.download.alwaysOpenPanel": false,
        },
      },
    },
  }),
  // It has no headless mode.
  webkit: () => ({ driver: ["xvfb-run", "--auto-servernum", "WebKitWebDriver"], capabilities: {} }),
};

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export class Browser {
  private session = "";

  private constructor(
    readonly engine: Engine,
    private readonly driver: ChildProcess,
    private readonly port: number,
    private readonly home: string,
  ) {}

  /** The folder of what is saved. */
  get downloads(): string {
    return join(this.home, "Downloads");
  }

  static async start(engine: Engine): Promise<Browser> {
    const [home, port] = [mkdtempSync(join(tmpdir(), "mult-ideals-")), await freePort()];
    mkdirSync(join(home, "Downloads"));
    const { driver, capabilities } = ENGINES[engine](join(home, "Downloads"));
    const [command, ...args] = [...driver, `--port=${String(port)}`];
    const env = { ...process.env, HOME: home, TMPDIR: home, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
    const child = spawn(command, args, { env, stdio: "ignore", detached: true });
    await once(child, "spawn");
    // The driver leads a group with its browser, which must not outlive an interrupted run.
    process.once("exit", () => child.pid && child.exitCode === null && !child.signalCode && process.kill(-child.pid));
    const browser = new Browser(engine, child, port, home);
    try {
      while (!(await browser.send("GET", "/status").catch(() => false))) {
        if (child.exitCode !== null) throw new Error(`${driver.join(" ")} ended at once`);
        await sleep(100);
      }
      // No test measures time, so these only end a hang.
      const alwaysMatch = { ...capabilities, timeouts: { script: 300_000, pageLoad: 300_000 } };
      const { sessionId } = await browser.send<{ sessionId: string }>("POST", "/session", {
        capabilities: { alwaysMatch },
      });
      browser.session = `/session/${sessionId}`;
      await browser.send("POST", "/window/rect", { width: 1100, height: 950 });
      return browser;
    } catch (error) {
      await browser.stop();
      throw error;
    }
  }

  /** Sends a command of https://www.w3.org/TR/webdriver2/#endpoints to the session. */
  async send<T = unknown>(method: string, path: string, body: object = {}): Promise<T> {
    const reply = await new Promise<string>((resolve, reject) => {
      const to = { host: "127.0.0.1", port: this.port, path: this.session + path, method, agent: false };
      const sent = request({ ...to, headers: { "Content-Type": "application/json" } }, (got) => resolve(text(got)));
      sent.on("error", reject).end(method === "POST" ? JSON.stringify(body) : undefined);
    });
    const { value } = JSON.parse(reply) as { value: { error?: string; message?: string } | null };
    if (value?.error) throw new Error(`${method} ${path}: ${value.error}: ${value.message ?? ""}`);
    return value as T;
  }

  async stop(): Promise<void> {
    if (this.session)
      await Promise.race([this.send("DELETE", "").catch(() => undefined), sleep(20_000, null, { ref: false })]);
    if (this.driver.pid && this.driver.exitCode === null) {
      process.kill(-this.driver.pid);
      await once(this.driver, "exit");
    }
    try {
      rmSync(this.home, { recursive: true, maxRetries: 5 });
    } catch {
      // A process that is still ending may write there.
    }
  }
}
