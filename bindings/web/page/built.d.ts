// What `bundle.js` provides.

/** The address of the core. */
declare module "*.wasm" {
  const address: string;
  export default address;
}

/** `worker.ts` as one script. */
declare const WORKER: string;
