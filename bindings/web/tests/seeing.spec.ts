// That what matters can be seen, on a desk and on a phone.

import { expect, RED, test, TWO_CUSPS } from "./support.ts";

test("MathML is laid out, in the page's own font", async ({ tab }) => {
  await tab.open("#poly=y^2-x^3");
  const [above, below] = await tab.boxes("#lct mn");
  const [base, exponent] = await tab.boxes("#understood msup > *");
  if (!above || !below || !base || !exponent) throw new Error("a formula is missing");
  // The box of a glyph may be as high as its line, so middles are compared.
  expect(below.top + below.bottom - above.top - above.bottom).toBeGreaterThan(16);
  expect(Math.abs(above.left - below.left)).toBeLessThan(2);
  expect(exponent.top + exponent.bottom).toBeLessThan(base.top + base.bottom - 4);
  expect(exponent.left).toBeGreaterThan(base.left + 4);
  const fonts = () => tab.run(() => [...(document.fonts as unknown as Set<FontFace>)].map((font) => font.status));
  await expect.poll(fonts).toEqual(["loaded", "loaded", "loaded"]);
});

test("on a phone nothing is wider than the screen, and every value of a point is in view", async ({ tab }) => {
  await tab.openOnPhone();
  for (const hash of [
    "#poly=(x+y)^3-y^7+10^90*x^8&second=x",
    "#poly=y^2-x^101&show=bernstein,proximity",
    "#poly=x+?",
    "#poly=y^2-(x^2-2)^3&at=a,0&at_where=a^2-2&let=t=123456789123456789123456789123456789",
  ]) {
    await tab.follow(hash);
    const overflow = await tab.run(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
    expect(overflow, hash).toBe(0);
  }
  const cells = await tab.boxes("#points td");
  expect(cells.length).toBeGreaterThan(10);
  expect(Math.max(...cells.map((cell) => cell.right))).toBeLessThan(360);
});

test("on a phone the marked graph and the row just picked are both in sight", async ({ tab }) => {
  await tab.openOnPhone();
  expect(await tab.lambdas()).toEqual(TWO_CUSPS);
  const row = '[data-lambda="9/10"] button';
  await tab.run((row) => document.querySelector(row)?.scrollIntoView(), row);
  await tab.click(row);
  expect([await tab.isInSight(row), await tab.isInSight(RED)]).toEqual([true, true]);
});

test("a tall or wide graph keeps legible labels, and is scrolled to what is marked", async ({ tab }) => {
  const lines = Array.from({ length: 14 }, (_, k) => `(y-${String(k)}*x)`).join("*");
  await tab.openOnPhone(`#poly=${lines}&jump=1`);
  const scale = await tab.run(() => document.querySelector<SVGSVGElement>("#graph svg")?.getScreenCTM()?.d);
  expect(13 * (scale ?? 0)).toBeGreaterThan(10.5);
  for (const open of ["open", "openOnPhone"] as const) {
    await tab[open]("#poly=y^2-x^31");
    await tab.click("[data-lambda] button");
    expect([await tab.texts(RED), await tab.isInSight(RED)], open).toEqual([["E17"], true]);
  }
});

test("Next shows the top of the new page", async ({ tab }) => {
  await tab.open("#poly=x^13+y^20");
  await tab.click("#next");
  expect(await tab.isInSight("[data-lambda] button")).toBe(true);
});

test("an error in a long input is scrolled to, and quoted with its line", async ({ tab }) => {
  await tab.open();
  const lines = Array.from({ length: 40 }, (_, k) => `poly f${String(k)}=x+y;`);
  await tab.fill(["ring r=0,(x,y),ds;", ...lines, "poly g=x^2+?;", ...lines.map(() => "// more")].join("\n"));
  expect([await tab.isInSight(".mirror mark"), await tab.isInSight("[role=alert]")]).toEqual([true, true]);
  expect(await tab.text(".excerpt")).toBe("line 42: poly g=x^2+?;");
});

test("no dot of the number line hides another", async ({ tab }) => {
  await tab.openOnPhone();
  for (const curve of ["x^13+y^20", "y^2-x^301"]) {
    await tab.fill(curve);
    const dots = await tab.boxes(".dot");
    const hiding = dots.filter((a) => dots.some((b) => a !== b && Math.hypot(a.left - b.left, a.top - b.top) < 9));
    expect([dots.length, hiding], curve).toEqual([50, []]);
  }
});

test("two ideals have their common resolution, an export by the picture, and numbers to click", async ({ tab }) => {
  await tab.open("#poly=y^2-x^3&second=y-x^6");
  const [divisor = ""] = await tab.spelt("#region .aside .formula");
  expect((await tab.texts("#common svg > text")).length).toBe(divisor.split(",").length);
  const [[bar], [picture]] = [await tab.boxes("#walls > .export"), await tab.boxes("#walls svg")];
  expect(Math.abs((picture?.top ?? Infinity) - (bar?.bottom ?? 0))).toBeLessThan(30);
  // These regions are parts of the edge, so their numbers stand outside the box.
  for (const region of ["3", "6", "7"]) {
    await tab.click(`[data-number="${region}"]`);
    expect(await tab.value("#region-choice")).toBe(region);
  }
});

test("a curve that misses the origin has a note and its points, and nothing else", async ({ tab }) => {
  await tab.open("#poly=y^2-(x-1)^3");
  expect(await tab.text("#jumps .note")).toContain("does not vanish");
  expect(await tab.texts("#answer h2, #answer h3")).toEqual(["Jumps", "Singular points"]);
  expect(await tab.count("#jumps table")).toBe(0);
});

test("a curve that is not reduced is called so, and components are named", async ({ tab }) => {
  await tab.open("#poly=(y^2-x^3)^2");
  expect(await tab.text("#points .body > p")).toContain("is not reduced");
  await tab.fill("x^3*(x^2+y^2)");
  expect((await tab.spelt("#points li")).sort()).toEqual([
    "x+ay=0, where a^2+1=0, of degree 1: 2 conjugate components",
    "x=0, of degree 1, taken 3 times",
  ]);
  await tab.fill("y^2-x^3");
  expect(await tab.text("#points .body > p")).toContain("is irreducible");
});
