// Runs the core off the page's thread, one job at a time.

import start, { Core } from "../generated/core.js";
import type { Job, Outcome, Reply } from "./protocol.ts";

/** WebAssembly never gives memory back, so a worker that has taken this many bytes is replaced. */
const BLOATED = 256 << 20;

let core: Core | undefined;

async function run({ module, query, question }: Job): Promise<Reply> {
  try {
    const { memory } = await start({ module_or_path: module });
    core ??= new Core();
    const outcome = JSON.parse(core.ask(JSON.stringify(query), JSON.stringify(question))) as Outcome;
    return { outcome, isSpent: memory.buffer.byteLength > BLOATED };
  } catch (error) {
    const fault = {
      message: `the computation broke off, perhaps for lack of memory (${String(error)})`,
      hint: "try the command-line program, and please report the input if it is small",
    };
    return { outcome: { fault }, isSpent: true };
  }
}

onmessage = async (event: MessageEvent<Job>) => {
  postMessage(await run(event.data));
};
