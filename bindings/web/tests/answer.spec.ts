// What the page shows, and what can be chosen in it.

import { CUSP, expect, program, RED, test } from "./support.ts";
import { KEYS } from "./tab.ts";

test("the cusp has its graph, number line, generators and invariants", async ({ tab }) => {
  await tab.open("#poly=y^2-x^3");
  expect(await tab.spelt("#jumps .ideal")).toEqual([
    "(1)",
    "(x,y)",
    "(y^2-x^3)",
    "(x(y^2-x^3),y(y^2-x^3))",
    "((y^2-x^3)^2)",
  ]);
  const places = await tab.run(() => [...document.querySelectorAll<HTMLElement>(".dot")].map((dot) => dot.style.left));
  expect(places.map((left) => Math.round(parseFloat(left)))).toEqual([42, 50, 92, 100]);
  const known = { type: "A2", milnor: "2", semigroups: "⟨2,3⟩", spectrum: "5/6,7/6", alexander_polynomial: "t^2-t+1" };
  for (const [key, value] of Object.entries(known)) expect(await tab.spelt(`[data-invariant=${key}]`)).toEqual([value]);
  await tab.fill("f", "#labels");
  expect((await tab.texts("#graph svg > text")).sort()).toEqual(["1", "2", "3", "6"]);
});

test("the Enriques diagram takes the place of the graph, and the proximity matrix comes on request", async ({
  tab,
}) => {
  await tab.open("#poly=y^3-x^8");
  await tab.fill("enriques", "#labels");
  expect(await tab.texts("#graph svg > text[text-anchor]")).toEqual(["3", "3", "2", "1", "1"]);
  await tab.fill("y^2-x^3");
  await tab.click("[data-show=proximity]");
  expect(await tab.spelt("#proximity td")).toEqual(["1", "0", "0", "-1", "1", "0", "-1", "-1", "1"]);
  await tab.click("[data-show=proximity]");
  expect(await tab.count("#proximity")).toBe(0);
});

test("the Tjurina number and the b-function move in a family whose topology does not", async ({ tab }) => {
  await tab.open("#poly=x^5+y^7+t*x^3*y^3&let=t=0");
  expect(await tab.count("[data-root]")).toBe(0);
  await tab.click("[data-show=bernstein]");
  for (const [value, tjurina] of [
    ["t=0", "24"],
    ["t=1", "21"],
  ] as const) {
    await tab.fill(value, "#let");
    const printed = program(["bernstein", "x^5+y^7+t*x^3*y^3", `--let=${value}`, "--format=json"]);
    const { roots } = JSON.parse(printed) as { roots: { value: string; jumping: boolean }[] };
    const values = (all: typeof roots) => all.map((root) => root.value);
    expect(await tab.spelt("[data-invariant=milnor], [data-invariant=tjurina]")).toEqual(["24", tjurina]);
    expect(await tab.attributes("[data-root]", "data-root")).toEqual(values(roots));
    expect(await tab.attributes("u[data-root]", "data-root")).toEqual(values(roots.filter((root) => root.jumping)));
  }
  await tab.follow("#poly=x*y&show=bernstein");
  expect(await tab.spelt("#bernstein .product")).toEqual(["b(s)=(s+1)^2"]);
  await tab.follow("#poly=x^2*y&show=bernstein");
  expect(await tab.text("#bernstein .fault")).toContain("not reduced");
});

test("each branch has its arrows, its typed factor and its series, to any order", async ({ tab }) => {
  await tab.open("#poly=(y^2-x^3-x^4)*(x^2+y^2)^2");
  expect(await tab.spelt("#branches td:first-of-type")).toEqual(["x^2+y^2 (×2)", "y^2-x^3-x^4"]);
  expect(await tab.spelt("#branches tbody th")).toEqual(["E4,E5", "E6"]);
  await tab.fill("8", "#order");
  // The second is x^(3/2) times the square root of 1+x.
  expect(await tab.spelt("#branches td > div")).toEqual([
    "x=t,y=at",
    "y=ax",
    "where a^2+1=0",
    "x=t^2,y=t^3+1/2t^5-1/8t^7+O(t^8)",
    "y=x^3/2+1/2x^5/2-1/8x^7/2+O(x^4)",
  ]);
  await tab.fill("many", "#order");
  expect(await tab.text("#branches mark")).toBe("many");
});

test("a parametrised curve is at its own point, and its other points can be chosen", async ({ tab }) => {
  await tab.open("#param=t^2+1,t^3*(t^2-1)");
  expect(await tab.spelt("#understood .display")).toEqual(["x=1+t^2,\u2003y=-t^3+t^5"]);
  expect([await tab.lambdas(), await tab.attributes("#points .chosen", "data-point")]).toEqual([CUSP, ["1,0"]]);
  // It crosses itself at t = 1 and t = -1.
  await tab.click('[data-point="2,0"] button');
  expect(await tab.lambdas()).toEqual(["1", "2"]);
  await tab.click('[data-point="1,0"] button');
  await tab.fill("x-1", "#second");
  expect([await tab.lambdas(), await tab.count("#walls svg")]).toEqual([CUSP, 1]);
});

test("arrows and the variables of the Alexander polynomial name their typed factors", async ({ tab }) => {
  await tab.open("#poly=(y^2-x^3)*(x^2+y^2)&labels=factors");
  const args = ["resolve", "(y^2-x^3)*(x^2+y^2)", "--labels=names,factors", "--format=tikz"];
  expect(await tab.exported("#graph", "tikz")).toBe(program(args));
  expect((await tab.texts("#graph text")).filter((label) => label.includes("y"))).toHaveLength(3);
  expect(await tab.texts("#invariants .part")).toEqual(["factor of t1, t2", "factor of t3"]);
  expect(await tab.spelt("#invariants .part + dd")).toEqual(["x^2+y^2", "y^2-x^3"]);
});

test("the singular points get their Tjurina numbers on request", async ({ tab }) => {
  await tab.open("#poly=x^5+y^7+x^3*y^3");
  const origin = () => tab.spelt('[data-point="0,0"] > :is([data-title=μ], [data-title=τ])');
  expect(await origin()).toEqual(["24"]);
  await tab.click("#with-tjurina");
  await tab.reload();
  expect(await origin()).toEqual(["24", "21"]);
  expect(await tab.exported("#points", "json")).toBe(
    program(["points", "x^5+y^7+x^3*y^3", "--tjurina", "--format=json"]),
  );
});

test("an ideal has its own colength, and a curve its name in Arnold's list", async ({ tab }) => {
  await tab.open("#ideal=x^3,y^3");
  expect(await tab.spelt("[data-invariant=colength], [data-invariant=ideal_colength]")).toEqual(["6", "9"]);
  expect(await tab.text("#analytic dt")).toBe("intersection multiplicity");
  await tab.fill("x^3+y^7");
  expect(await tab.spelt("[data-invariant=arnold_type]")).toEqual(["E12"]);
});

test("a graph that is not rational is drawn at every jump, and takes arrows", async ({ tab }) => {
  const graph = `#graph=${encodeURIComponent('{"matrix": [[-3]], "genus": [1]}')}`;
  await tab.open(`${graph}&values=fundamental-cycle`);
  await tab.click('[data-lambda="1"] button');
  expect(await tab.texts("#graph svg > text")).toContain("E1 [1]");
  expect(await tab.text('[data-invariant="surface.type"]')).toContain("simple elliptic");
  await tab.follow(`${graph}&arrows=1`);
  expect(await tab.text("#graph svg")).toContain("Index 3");
});

test("choosing a jump marks its minimal jumping divisor", async ({ tab }) => {
  await tab.open("#poly=y^2-x^3");
  expect(await tab.texts(RED)).toEqual([]);
  await tab.click('[data-lambda="5/6"] button');
  expect(await tab.texts(RED)).toEqual(["E3"]);
  await tab.click('.dot[data-jump="1"]');
  expect([await tab.texts(RED), await tab.attributes("#jumps tr.chosen", "data-lambda")]).toEqual([["E4"], ["1"]]);
});

test("a long chain is paged, with no jump lost or repeated", async ({ tab }) => {
  await tab.open("#poly=x^13+y^20&to=1");
  const { jumps } = JSON.parse(program(["x^13+y^20", "--to=1", "--format=json"])) as { jumps: { lambda: string }[] };
  const all = jumps.map((jump) => jump.lambda);
  const turn = async (button: string, start: number) => {
    await tab.click(button);
    expect(await tab.lambdas()).toEqual(all.slice(start, start + 50));
    expect(await tab.spelt("tr.start th")).toEqual([all[start - 1] ?? "0"]);
  };
  await turn("#next", 50);
  await turn("#next", 100);
  expect(await tab.attributes("#next", "aria-disabled")).toEqual(["true"]);
  await turn("#previous", 50);
  await turn("#previous", 0);
  await tab.follow("#poly=y^2-x^3&to=10^30");
  expect(await tab.lambdas()).toHaveLength(50);
});

test("a long formula is shown in part, and whole on request", async ({ tab }) => {
  const terms = Array.from({ length: 60 }, (_, k) => `x^${String(3 + k)}`).join("+");
  await tab.open(`#poly=${terms}+y^2`);
  const shown = async () => (await tab.spelt("#understood .display"))[0];
  expect(await shown()).toMatch(/^f=y\^2\+x\^3\+.*\+⋯/);
  await tab.click("#understood .more");
  expect(await shown()).toBe(`f=y^2+${terms}`);
});

test("choosing a singular point moves there, and Back returns", async ({ tab }) => {
  await tab.open("#poly=y^2-(x^2-2)^3");
  expect(await tab.count("[data-point]")).toBe(2);
  const here = async () => [(await tab.lambdas())[0], ...(await tab.attributes("#points .chosen", "data-point"))];
  await tab.click('[data-point="a,0"] button');
  await tab.click('[data-point="0:1:0"] button');
  expect(await here()).toEqual(["5/12", "0:1:0"]);
  await tab.go(-1);
  expect([await here(), await tab.hash()]).toEqual([["5/6", "a,0"], "#poly=y^2-(x^2-2)^3&at=a,0&at_where=a^2-2"]);
});

test("every listed point can be reached, whatever its field", async ({ tab }) => {
  await tab.open();
  for (const hash of [
    "#poly=(x^2+y^2)^3+(y^3+z^3)^2",
    "#poly=y^2-(x-sqrt(2))^3*(x+sqrt(2))^4*(x^2-3)^5",
    "#poly=y^2-(x^2-sqrt(-1))^3",
    "#poly=v^2-(u^2-a)^3*(u-t)^2&field=a^2-2&let=t=5",
    "#poly=(x^4+y^3-2*x*y+1)*(y^4-x^3+3*x-2)",
    "#ideal=(x^2+1)^2,y^3",
  ]) {
    await tab.follow(hash);
    const lcts = await tab.spelt("[data-point] > [data-title=lct]");
    expect(lcts.length, hash).toBeGreaterThan(0);
    for (const [index, lct] of lcts.entries()) {
      await tab.click(`[data-point]:nth-child(${String(index + 1)}) button`);
      expect([(await tab.lambdas())[0], await tab.count("#points .chosen")], await tab.hash()).toEqual([lct, 1]);
    }
  }
});

test("a second box gives the walls, and choosing a region shows its ideal", async ({ tab }) => {
  await tab.open("#poly=y^2-x^3");
  await tab.fill("y-x^6", "#second");
  const printed = program(["mixed", "y^2-x^3", "y-x^6", "--generators", "--format=json"]);
  const { regions } = JSON.parse(printed) as { regions: { generators: string[] }[] };
  expect(await tab.count("[data-region]")).toBe(regions.length);
  const shown = async () => (await tab.spelt("#region .ideal"))[0]?.split("=")[1];
  for (const [index, { generators }] of regions.entries()) {
    await tab.fill(String(index), "#region-choice");
    expect(await shown()).toBe(`(${generators.join(",").replaceAll("*", "")})`);
  }
  await tab.click('[data-region="0"]');
  expect([await shown(), await tab.hash()]).toEqual(["(1)", "#poly=y^2-x^3&second=y-x^6"]);
  await tab.fill("", "#second");
  expect([await tab.count("#mixed"), await tab.lambdas()]).toEqual([0, CUSP]);
});

test("a second ideal may use the third variable at infinity, and the letter of a point", async ({ tab }) => {
  const regions = (json: string) =>
    (JSON.parse(json) as { regions: { divisor: number[] }[] }).regions.map((one) => one.divisor);
  await tab.open("#poly=y^2-(x^2-2)^3");
  for (const [point, second, args] of [
    ["0:1:0", "x, z", ["y^2*z^4-(x^2-2*z^2)^3", "--ideal=x,z", "--point=0:1:0"]],
    ["0:1:0", "x-1", ["y^2*z^4-(x^2-2*z^2)^3", "--ideal=x-z", "--point=0:1:0"]],
    ["a,0", "x-a, y^2", ["y^2-x^3", "--ideal=x,y^2"]],
    ["a,0", "x^2-2+sqrt(3)*y", ["y^2-x^3", "--ideal=x+y"]],
  ] as const) {
    await tab.click(`[data-point="${point}"] button`);
    await tab.fill(second, "#second");
    expect(await tab.text("[role=alert]"), second).toBe("");
    expect(regions(await tab.exported("#walls", "json")), second).toEqual(
      regions(program(["mixed", ...args, "--format=json"])),
    );
  }
});

test("the keyboard alone reaches the box, a jump, a point and a region", async ({ tab }) => {
  await tab.open();
  const tabTo = async (selector: string) => {
    await tab.settled();
    for (let presses = 0; presses < 80; presses++) {
      await tab.press(KEYS.tab);
      if (await tab.count(`${selector}:focus`)) return;
    }
    throw new Error(`Tab does not reach ${selector}`);
  };
  await tabTo("#text");
  await tab.press("a", KEYS.control);
  await tab.press("y^2-x^3*(x-1)^2");
  await tabTo("#second");
  await tab.press("x");
  await tabTo("#region-choice");
  await tab.press(KEYS.down);
  await tabTo('[data-lambda="5/6"] button');
  expect(await tab.attributes("[data-region].chosen", "data-region")).toEqual(["1"]);
  await tab.press(KEYS.enter);
  await tabTo('[data-point="1,0"] button');
  expect(await tab.texts(RED)).toEqual(["E3"]);
  await tab.press(" ");
  await tab.settled();
  expect(await tab.lambdas()).toEqual(["1", "2"]);
});
