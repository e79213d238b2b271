// Writes dist/ from page/ and the module in generated/.

import { copyFile, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import process from "node:process";

import { build } from "esbuild";
import subsetFont from "subset-font";

process.chdir(import.meta.dirname);
await rm("dist", { recursive: true, force: true });
await mkdir("dist");

// Classic scripts, as a module would not even run from a file to say that it cannot.
await build({
  entryPoints: ["page/main.ts", "page/worker.ts", "page/style.css"],
  outdir: "dist",
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2022",
  external: ["*.woff2"],
  logOverride: { "empty-import-meta": "silent" },
});

const FONTS = "node_modules/@fontsource";
const copies = {
  "index.html": "page/index.html",
  "icon.svg": "page/icon.svg",
  "core.wasm": "generated/core_bg.wasm",
  "text.woff2": `${FONTS}/stix-two-text/files/stix-two-text-latin-400-normal.woff2`,
  "italic.woff2": `${FONTS}/stix-two-text/files/stix-two-text-latin-400-italic.woff2`,
  "fonts-licence.txt": `${FONTS}/stix-two-math/LICENSE`,
};
for (const [name, source] of Object.entries(copies)) await copyFile(source, `dist/${name}`);

// Few systems have a font for MathML. This keeps a tenth of one: ASCII, Greek, their italics and our signs.
const between = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, k) => first + k));
const letters = between(0x20, 0x7e) + between(0x391, 0x3f5) + between(0x1d434, 0x1d467) + between(0x1d6e2, 0x1d71b);
const font = await readFile(`${FONTS}/stix-two-math/files/stix-two-math-latin-400-normal.woff2`);
await writeFile("dist/math.woff2", await subsetFont(font, `${letters}ℎ−×∞∶⋯⟨⟩√ℂ𝒥𝔞`, { targetFormat: "woff2" }));
