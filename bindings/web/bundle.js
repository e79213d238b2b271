// Writes dist/ from page/ and the module in generated/. Every file that index.html needs is named by its
// content, so that no cache can mix two versions.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFile, readFile, rm, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import process from "node:process";

import { build, transform } from "esbuild";
import subsetFont from "subset-font";

process.chdir(import.meta.dirname);
await rm("dist", { recursive: true, force: true });

// TypeScript would take the declarations beside the module for those of its address.
await copyFile("generated/core_bg.wasm", "generated/core.wasm");

const FONTS = "node_modules/@fontsource";
await copyFile(`${FONTS}/stix-two-text/files/stix-two-text-latin-400-normal.woff2`, "generated/text.woff2");
await copyFile(`${FONTS}/stix-two-text/files/stix-two-text-latin-400-italic.woff2`, "generated/italic.woff2");

// Few systems have a font for MathML. This keeps a tenth of one: ASCII, Greek, their italics and our signs.
const between = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, k) => first + k));
const letters = between(0x20, 0x7e) + between(0x391, 0x3f5) + between(0x1d434, 0x1d467) + between(0x1d6e2, 0x1d71b);
const font = await readFile(`${FONTS}/stix-two-math/files/stix-two-math-latin-400-normal.woff2`);
await writeFile("generated/math.woff2", await subsetFont(font, `${letters}ℎ−×∞∶⋯⟨⟩√ℂ𝒥𝔞`, { targetFormat: "woff2" }));

const common = {
  bundle: true,
  minify: true,
  format: "iife",
  // The oldest browsers that page/guard.js admits.
  target: ["chrome109", "firefox112", "safari16"],
  logOverride: { "empty-import-meta": "silent" },
};
const worker = await build({ ...common, entryPoints: ["page/worker.ts"], write: false });
const { metafile } = await build({
  ...common,
  entryPoints: ["page/main.ts", "page/style.css", "page/icon.svg"],
  outdir: "dist",
  entryNames: "[name]-[hash]",
  loader: { ".wasm": "file", ".woff2": "file", ".svg": "copy" },
  define: { WORKER: JSON.stringify(worker.outputFiles[0].text) },
  metafile: true,
});
const built = (stem) =>
  Object.keys(metafile.outputs)
    .map((path) => basename(path))
    .find((name) => name.startsWith(`${stem}-`));

const { code: guard } = await transform(await readFile("page/guard.js", "utf8"), { minify: true, target: "es5" });
const { packages } = JSON.parse(execFileSync("cargo", ["metadata", "--no-deps", "--format-version=1", "--offline"]));
const blanks = {
  main: built("main"),
  style: built("style"),
  icon: built("icon"),
  guard,
  "guard hash": `sha256-${createHash("sha256").update(guard).digest("base64")}`,
  version: packages.find(({ name }) => name === "mult-ideals").version,
};
const page = await readFile("page/index.html", "utf8");
await writeFile(
  "dist/index.html",
  page.replace(/\{([a-z ]+)\}/g, (_, name) => blanks[name]),
);
await copyFile(`${FONTS}/stix-two-math/LICENSE`, "dist/fonts-licence.txt");
