// Curves and ideals on a surface.

import { expect, program, test } from "./support.ts";

test("a link to a surface gives what the program does", async ({ tab }) => {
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
  await tab.open();
  for (const [hash, args] of links) {
    await tab.follow(hash);
    const json = program([...args, "--generators", "--format=json"]);
    const { start, jumps } = JSON.parse(json) as Record<"start", Link> & Record<"jumps", Link[]>;
    const ideals = [start, ...jumps].map(({ generators }) => `(${generators.join().replaceAll("*", "")})`);
    expect(await tab.lambdas(), hash).toEqual(jumps.map((jump) => jump.lambda));
    expect(await tab.spelt("#jumps .ideal"), hash).toEqual(ideals);
    expect(await tab.exported("#jumps", "json"), hash).toBe(json);
    expect(await tab.count("[role=alert]"), hash).toBe(0);
  }
});

interface Link {
  lambda: string;
  generators: string[];
}

test("a surface and its curve are typed apart, and the address keeps both", async ({ tab }) => {
  await tab.open();
  await tab.fill("x^2+y^3+z^5");
  expect(await tab.text("[role=alert]")).toContain("On the surface");
  // On the cone xy = z², J(x^(1/2)) is (x, z).
  const steps: [string, string, string, string][] = [
    ["x", "x*y-z^2", "#poly=x&surface=x*y-z^2", "1/2"],
    ["", "x*y-z^2", "#surface=x*y-z^2", "1"],
    ["", "E8", "#input=&surface=E8", "1/6"],
  ];
  for (const [text, surface, hash, lct] of steps) {
    await tab.fill(text);
    await tab.fill(surface, "#surface");
    expect(await tab.hash()).toBe(hash);
    await tab.reload();
    expect(await tab.value("#text")).toBe(text);
    expect(await tab.value("#surface")).toBe(surface);
    expect((await tab.lambdas())[0]).toBe(lct);
  }
});

test("a surface that is not rational has its invariants, and a divisor for each jump", async ({ tab }) => {
  await tab.open("#surface=x^3+y^3+z^3");
  expect(await tab.spelt('[data-invariant="surface.geometric_genus"]')).toEqual(["1"]);
  await tab.click('[data-lambda="1"] button');
  expect(await tab.text("#graph .caption")).toContain("defines the ideal");
});

test("a curve may be given by its arrows, and a second ideal has walls in any box", async ({ tab }) => {
  await tab.open("#surface=E8&arrows=8");
  expect(await tab.exported("#jumps", "json")).toBe(program(["--surface=E8", "--arrows=8", "--format=json"]));
  await tab.open("#surface=x*y-z^2&poly=x&second=y,z&box_from=1/2,0&box=1,2");
  await tab.click("#walls [name=key]");
  const args = ["--surface=x*y-z^2", "--poly=x", "--ideal=y,z", "--from=1/2,0", "--to=1,2"];
  expect(await tab.exported("#walls", "tikz")).toBe(program(["mixed", ...args, "--no-key", "--format=tikz"]));
});

test("what cannot lie on a surface is refused", async ({ tab }) => {
  for (const hash of ["#semigroup=2,3&surface=E8", "#poly=x&surface=A1&over=y", "#surface=x*y-z^2&values=1"]) {
    await tab.open(hash);
    expect(await tab.count("[role=alert]"), hash).toBe(1);
    expect(await tab.lambdas()).toEqual([]);
  }
});

test("the singular points of a surface are listed, and one can be chosen", async ({ tab }) => {
  const cases: [string, string[], string, string[]][] = [
    ["#surface=x*y-(z^2-2)^3&poly=x", ["--surface=x*y-(z^2-2)^3"], "0,0,a", ["1/3", "2/3", "1", "4/3", "5/3", "2"]],
    ["#surface=x*y*z-w^3", ["--surface=x*y*z-w^3"], "0:0:0:1", ["1", "2"]],
  ];
  for (const [hash, args, point, jumps] of cases) {
    await tab.open(hash);
    const json = program(["points", ...args, "--format=json"]);
    expect(await tab.count("[data-point]"), hash).toBe((JSON.parse(json) as { points: unknown[] }).points.length);
    expect(await tab.exported("#points", "json"), hash).toBe(json);
    await tab.click(`[data-point="${point}"] button`);
    expect(await tab.lambdas(), hash).toEqual(jumps);
    expect(await tab.count("#points .chosen"), hash).toBe(1);
    expect(await tab.count("[role=alert]"), hash).toBe(0);
  }
});
