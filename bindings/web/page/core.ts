// Asking the core. Each question has a worker to itself, so a slow one delays no other, and ending
// the worker is what ends the work.

import address from "../generated/core.wasm";
import type { Answers, Fault, Job, Query, Question, Reply } from "./protocol.ts";

/** The core's refusal to answer. */
export class Refusal extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

const notLoaded = (cause: string) =>
  new Refusal({ message: `the page could not load its program (${cause})`, hint: "reload the page" });

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: status ${String(response.status)}`);
  // Streaming needs this type, which not every host sends.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** It is compiled once, so that a new worker starts quickly. */
let compiled: Promise<WebAssembly.Module> | undefined;
/** The last has answered last, so it is the likeliest to have resolved the input already. */
let idle: Worker[] = [];

/** The script is in memory, so a new worker needs nothing of the host. */
let script: string | undefined;

function spawn(): Worker {
  script ??= URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
  const worker = new Worker(script);
  worker.addEventListener("error", () => (idle = idle.filter((other) => other !== worker)));
  return worker;
}

/** Rejects with a `Refusal`, or with the signal's reason. */
export async function ask<Q extends Question>(
  query: Query,
  question: Q,
  signal: AbortSignal,
): Promise<Answers[Q["ask"]]> {
  compiled ??= compile();
  const module = await compiled.catch((error: unknown) => {
    compiled = undefined;
    throw notLoaded(String(error));
  });
  signal.throwIfAborted();
  const worker = idle.pop() ?? spawn();
  const listening = new AbortController();
  let isSpent = true;
  try {
    const reply = await new Promise<Reply>((resolve, reject) => {
      const until = { signal: listening.signal };
      signal.addEventListener("abort", () => reject(signal.reason as Error), until);
      worker.addEventListener("error", () => reject(notLoaded("no worker would start")), until);
      worker.addEventListener("message", (event: MessageEvent<Reply>) => resolve(event.data), until);
      worker.postMessage({ module, query, question } satisfies Job);
    });
    isSpent = reply.isSpent;
    signal.throwIfAborted();
    if ("fault" in reply.outcome) throw new Refusal(reply.outcome.fault);
    return reply.outcome.answer as Answers[Q["ask"]];
  } finally {
    listening.abort();
    if (isSpent) worker.terminate();
    else idle.push(worker);
    if (idle.length === 0) idle.push(spawn());
  }
}
