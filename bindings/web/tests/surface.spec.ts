// Curves and ideals on a surface.

import { expect } from "@playwright/test";

import { copied, lambdas, open, program, settled, spelt, test, type } from "./support.ts";

test("a link to a surface gives what the program does", async ({ page }) => {
  const ring = "R=QQ[a,b,c]/(a^2-b*c); ideal(a,b^2,c)";
  const links: [string, string[]][] = [
    ["#surface=x^2+y^3+z^7", ["--surface=x^2+y^3+z^7"]],
    ["#surface=x^2+y^3+z^5&poly=z", ["--surface=x^2+y^3+z^5", "--poly=z"]],
    ["#ideal=x,y^2,z&surface=E6", ["--surface=E6", "--ideal=x,y^2,z"]],
    ["#surface=E7", ["--surface=E7"]],
    ["#surface=A_n&let=n=3", ["--surface=A_n", "--let=n=3"]],
    ["#poly=u^7+v^7&surface=1/7(1,5)&to=1", ["--surface=1/7(1,5)", "--poly=u^7+v^7", "--to=1"]],
    ["#surface=x*y-(z-1)^2&point=0,0,1", ["--surface=x*y-(z-1)^2", "--point=0,0,1"]],
    ["#surface=x*z-y^2,y*w-z^2,x*w-y*z&ideal=x,w", ["--surface=x*z-y^2,y*w-z^2,x*w-y*z", "--ideal=x,w"]],
    [`#ideal=${ring}`, [`--ideal=${ring}`]],
  ];
  for (const [hash, args] of links) {
    await open(page, hash);
    const json = program([...args, "--generators", "--format=json"]);
    const { start, jumps } = JSON.parse(json) as Record<"start", Link> & Record<"jumps", Link[]>;
    const ideals = [start, ...jumps].map(({ generators }) => `(${generators.join().replaceAll("*", "")})`);
    expect(await lambdas(page), hash).toEqual(jumps.map((jump) => jump.lambda));
    expect(await spelt(page.locator("#jumps .ideal")), hash).toEqual(ideals);
    expect(await copied(page, "jumps.json"), hash).toBe(json);
    await expect(page.getByRole("alert"), hash).toHaveCount(0);
  }
});

interface Link {
  lambda: string;
  generators: string[];
}

test("a surface and its curve are typed apart, and the address keeps both", async ({ page }) => {
  await open(page);
  await type(page, "x^2+y^3+z^5");
  await expect(page.getByRole("alert")).toContainText("On the surface");
  // On the cone xy = z², J(x^(1/2)) is (x, z).
  const steps: [string, string, string, string][] = [
    ["x", "x*y-z^2", "#poly=x&surface=x*y-z^2", "1/2"],
    ["", "x*y-z^2", "#surface=x*y-z^2", "1"],
    ["", "E8", "#input=&surface=E8", "1/6"],
  ];
  for (const [text, surface, hash, lct] of steps) {
    await type(page, text);
    await type(page, surface, "#surface");
    expect(new URL(page.url()).hash).toBe(hash);
    await page.reload();
    await settled(page);
    await expect(page.locator("#text")).toHaveValue(text);
    await expect(page.locator("#surface")).toHaveValue(surface);
    expect((await lambdas(page))[0]).toBe(lct);
  }
});

test("a surface that is not rational has its invariants, and a divisor for each jump", async ({ page }) => {
  await open(page, "#surface=x^3+y^3+z^3");
  expect(await spelt(page.locator('[data-invariant="surface.geometric_genus"]'))).toEqual(["1"]);
  await page.locator('[data-lambda="1"]').click();
  await expect(page.locator("#graph .caption")).toContainText("defines the ideal");
});

test("a curve may be given by its arrows, and a second ideal has walls in any box", async ({ page }) => {
  await open(page, "#surface=E8&arrows=8");
  expect(await copied(page, "jumps.json")).toBe(program(["--surface=E8", "--arrows=8", "--format=json"]));
  await open(page, "#surface=x*y-z^2&poly=x&second=y,z&box_from=1/2,0&box=1,2");
  await page.locator("#format").selectOption("walls.tikz");
  await page.locator("#with-key").uncheck();
  const args = ["--surface=x*y-z^2", "--poly=x", "--ideal=y,z", "--from=1/2,0", "--to=1,2"];
  expect(await copied(page, "walls.tikz")).toBe(program(["mixed", ...args, "--no-key", "--format=tikz"]));
});

test("what cannot lie on a surface is refused", async ({ page }) => {
  for (const hash of ["#semigroup=2,3&surface=E8", "#poly=x&surface=A1&over=y", "#surface=x*y-z^2&values=1"]) {
    await open(page, hash);
    await expect(page.getByRole("alert"), hash).toBeVisible();
    expect(await lambdas(page)).toEqual([]);
  }
});

test("the singular points of a surface are listed, and one can be chosen", async ({ page }) => {
  const rows = page.locator("#points [data-point]");
  const cases: [string, string[], string, string[]][] = [
    ["#surface=x*y-(z^2-2)^3&poly=x", ["--surface=x*y-(z^2-2)^3"], "0,0,a", ["1/3", "2/3", "1", "4/3", "5/3", "2"]],
    ["#surface=x*y*z-w^3", ["--surface=x*y*z-w^3"], "0:0:0:1", ["1", "2"]],
  ];
  for (const [hash, args, point, jumps] of cases) {
    await open(page, hash);
    const json = program(["points", ...args, "--format=json"]);
    await expect(rows, hash).toHaveCount((JSON.parse(json) as { points: unknown[] }).points.length);
    expect(await copied(page, "points.json"), hash).toBe(json);
    await page.locator(`[data-point="${point}"]`).click();
    await settled(page);
    expect(await lambdas(page), hash).toEqual(jumps);
    await expect(page.locator("#points .chosen"), hash).toHaveCount(1);
    await expect(page.getByRole("alert"), hash).toHaveCount(0);
  }
});
