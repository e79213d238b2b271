// What the page shows, and what can be chosen in it.

import { readFileSync } from "node:fs";

import { expect } from "@playwright/test";

import { copied, lambdas, open, program, settled, spelt, test, TWO_CUSPS, type } from "./support.ts";

const RED = '#graph text[fill="#c62828"]';

test("the cusp has its graph, number line, generators and invariants", async ({ page }) => {
  await open(page);
  await page.locator("#text").clear();
  await page.locator("#text").pressSequentially("y^2-x^3");
  await settled(page);
  expect(await spelt(page.locator("#jumps .ideal"))).toEqual([
    "(1)",
    "(x,y)",
    "(y^2-x^3)",
    "(x(y^2-x^3),y(y^2-x^3))",
    "((y^2-x^3)^2)",
  ]);
  const places = await page
    .locator(".dot")
    .evaluateAll((dots) => dots.map((dot) => Math.round(parseFloat(dot.style.left))));
  expect(places).toEqual([42, 50, 92, 100]);
  const known = { type: "A2", milnor: "2", semigroups: "⟨2,3⟩", spectrum: "5/6,7/6", alexander_polynomial: "t^2-t+1" };
  for (const [key, value] of Object.entries(known))
    expect(await spelt(page.locator(`[data-invariant=${key}]`))).toEqual([value]);
  await page.locator("#labels").selectOption("f");
  await settled(page);
  expect((await page.locator("#graph svg > text").allTextContents()).sort()).toEqual(["1", "2", "3", "6"]);
});

test("the Enriques diagram takes the place of the graph", async ({ page }) => {
  await open(page, "#poly=y^3-x^8");
  await page.locator("#labels").selectOption("enriques");
  await settled(page);
  await expect(page.locator("#graph svg > text[text-anchor]")).toHaveText(["3", "3", "2", "1", "1"]);
});

test("a graph that is not rational is drawn at every jump, and takes arrows", async ({ page }) => {
  const graph = `#graph=${encodeURIComponent('{"matrix": [[-3]], "genus": [1]}')}`;
  await open(page, `${graph}&values=fundamental-cycle`);
  await page.locator('[data-lambda="1"]').click();
  await settled(page);
  await expect(page.locator("#graph svg > text")).toContainText(["E1 [1]"]);
  await expect(page.locator('[data-invariant="surface.type"]')).toContainText("simple elliptic");
  await open(page, `${graph}&arrows=1`);
  await expect(page.locator("#graph svg")).toContainText("Index 3");
});

test("choosing a jump marks its minimal jumping divisor", async ({ page }) => {
  await open(page, "#poly=y^2-x^3");
  await expect(page.locator(RED)).toHaveCount(0);
  await page.locator('[data-lambda="5/6"]').click();
  await expect(page.locator(RED)).toHaveText(["E3"]);
  await page.locator('.dot[data-jump="1"]').click();
  await expect(page.locator(RED)).toHaveText(["E4"]);
  await expect(page.locator("#jumps tr.chosen")).toHaveAttribute("data-lambda", "1");
  expect(await copied(page, "graph.tikz")).toBe(program(["resolve", "y^2-x^3", "--at=1", "--format=tikz"]));
});

test("a long chain is paged, with no jump lost or repeated", async ({ page }) => {
  await open(page, "#poly=x^13+y^20&to=1");
  const { jumps } = JSON.parse(program(["x^13+y^20", "--to=1", "--format=json"])) as { jumps: { lambda: string }[] };
  const all = jumps.map((jump) => jump.lambda);
  const turn = async (button: string, start: number) => {
    await page.locator(button).click();
    await settled(page);
    expect(await lambdas(page)).toEqual(all.slice(start, start + 50));
  };
  await turn("#next", 50);
  await turn("#next", 100);
  await expect(page.locator("#next")).toBeDisabled();
  await turn("#previous", 50);
  await turn("#previous", 0);
  await open(page, "#poly=y^2-x^3&to=10^30");
  expect(await lambdas(page)).toHaveLength(50);
});

test("a long formula is shown in part, and whole on request", async ({ page }) => {
  const terms = Array.from({ length: 60 }, (_, k) => `x^${String(3 + k)}`).join("+");
  await open(page, `#poly=${terms}+y^2`);
  const shown = async () => (await spelt(page.locator("#understood .display")))[0];
  expect(await shown()).toMatch(/^f=y\^2\+x\^3\+.*\+⋯/);
  await page.locator("#understood .more").click();
  expect(await shown()).toBe(`f=y^2+${terms}`);
});

test("choosing a singular point moves there, and Back returns", async ({ page }) => {
  await open(page, "#poly=y^2-(x^2-2)^3");
  await expect(page.locator("#jumps .note")).toContainText("does not vanish");
  await expect(page.locator("[data-point]")).toHaveCount(2);
  const visit = async (point: string, lct: string) => {
    await page.locator(`[data-point="${point}"]`).click();
    await settled(page);
    expect((await lambdas(page))[0]).toBe(lct);
    await expect(page.locator("#points tr.chosen")).toHaveAttribute("data-point", point);
  };
  await visit("a,0", "5/6");
  await visit("0:1:0", "5/12");
  await page.goBack();
  await expect(page.locator("[data-lambda]").first()).toHaveAttribute("data-lambda", "5/6");
  expect(new URL(page.url()).hash).toBe("#poly=y^2-(x^2-2)^3&point=a,0&where=a^2-2");
});

test("every listed point can be reached, whatever its field", async ({ page }) => {
  const curves = [
    "#poly=(x^2+y^2)^3+(y^3+z^3)^2",
    "#poly=y^2-(x-sqrt(2))^3*(x+sqrt(2))^4*(x^2-3)^5",
    "#poly=v^2-(u^2-a)^3*(u-t)^2&field=a^2-2&let=t=5",
    "#poly=(x^4+y^3-2*x*y+1)*(y^4-x^3+3*x-2)",
    "#ideal=(x^2+1)^2,y^3",
  ];
  for (const hash of curves) {
    await open(page, hash);
    const lcts = await spelt(page.locator("[data-point] > :last-child"));
    expect(lcts.length, hash).toBeGreaterThan(0);
    for (const [index, lct] of lcts.entries()) {
      await page.goto(`./${hash}`);
      await expect(page.locator("#options-set")).not.toContainText("point");
      await settled(page);
      await page.locator("[data-point]").nth(index).click();
      await settled(page);
      expect((await lambdas(page))[0], page.url()).toBe(lct);
      await expect(page.locator("#points tr.chosen")).toHaveCount(1);
    }
  }
});

test("a second box gives the walls, and choosing a region shows its ideal", async ({ page }) => {
  await open(page, "#poly=y^2-x^3");
  await type(page, "y-x^6", "#second");
  const printed = program(["mixed", "y^2-x^3", "y-x^6", "--generators", "--format=json"]);
  const { regions } = JSON.parse(printed) as { regions: { generators: string[] }[] };
  await expect(page.locator("[data-region]")).toHaveCount(regions.length);
  const shown = async () => {
    await settled(page);
    return (await spelt(page.locator("#region .ideal")))[0]?.split("=")[1];
  };
  for (const [index, { generators }] of regions.entries()) {
    await page.locator("#region-choice").selectOption(String(index));
    expect(await shown()).toBe(`(${generators.join(",").replaceAll("*", "")})`);
  }
  await page.locator('[data-region="0"]').click({ position: { x: 20, y: 200 } });
  expect(await shown()).toBe("(1)");
  expect(new URL(page.url()).hash).toBe("#poly=y^2-x^3&second=y-x^6");
  await type(page, "", "#second");
  await expect(page.locator("[data-region]")).toHaveCount(0);
});

test("every result is copied and saved as the program writes it", async ({ page }) => {
  await open(page, "#poly=y^2-x^3&second=x,y^2&box=1,2");
  const commands: Record<string, string[]> = {
    jumps: ["--generators"],
    graph: ["resolve"],
    invariants: ["invariants"],
    points: ["points"],
    walls: ["mixed", "--ideal=x,y^2", "--to=1,2", "--generators"],
  };
  const names: Record<string, string> = { tex: "latex", sing: "singular" };
  const formats = await page
    .locator("#format option")
    .evaluateAll((all) => all.map((option) => option.getAttribute("value") ?? ""));
  expect(formats).toEqual(
    expect.arrayContaining(["jumps.tex", "graph.tikz", "walls.svg", "jumps.json", "jumps.sing", "jumps.m2"]),
  );
  for (const format of formats) {
    const [subject = "", extension = ""] = format.split(".");
    const [command = "", ...options] = commands[subject] ?? [];
    const expected = program([command, "--poly=y^2-x^3", ...options, `--format=${names[extension] ?? extension}`]);
    expect(await copied(page, format), format).toBe(expected);
    if (subject !== "graph") continue;
    const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#save").click()]);
    expect([download.suggestedFilename(), readFileSync(await download.path(), "utf8")]).toEqual([format, expected]);
  }
  await page.locator("#link").click();
  await settled(page);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
});

test("without a clipboard, the text is shown to copy", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await open(page);
  await page.locator("#copy").click();
  await expect(page.locator("#exported textarea")).toHaveValue(/\\begin/);
});

test("the keyboard alone reaches the box, a jump, a point and a region", async ({ page }) => {
  await open(page);
  const tabTo = async (selector: string) => {
    await settled(page);
    for (let presses = 0; presses < 60; presses++) {
      await page.keyboard.press("Tab");
      if (await page.locator(`${selector}:focus`).count()) return;
    }
    throw new Error(`Tab does not reach ${selector}`);
  };
  await tabTo("#text");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("y^2-x^3*(x-1)^2");
  await tabTo('[data-lambda="5/6"] button');
  await page.keyboard.press("Enter");
  await expect(page.locator(RED)).toHaveText(["E3"]);
  await tabTo('[data-point="1,0"] button');
  await page.keyboard.press("Space");
  await settled(page);
  expect(await lambdas(page)).toEqual(["1", "2"]);
  await tabTo("#second");
  await page.keyboard.type("x-1");
  await tabTo("#region-choice");
  await page.keyboard.press("ArrowDown");
  await expect(page.locator("[data-region].chosen")).toHaveAttribute("data-region", "1");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });

  test("nothing is wider than the screen, and the marked graph stays in sight", async ({ page }) => {
    for (const hash of ["#poly=(x+y)^3-y^7+10^90*x^8&second=x", "#poly=y^2-x^101", "#poly=x+?", ""]) {
      await open(page, hash);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), hash).toBe(360);
    }
    expect(await lambdas(page)).toEqual(TWO_CUSPS);
    await page.locator('[data-lambda="19/10"] button').tap();
    await expect(page.locator(RED).first()).toBeInViewport();
  });
});
