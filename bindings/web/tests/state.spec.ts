// What was typed, what was chosen, and the address that mirrors both.

import { CUSP, expect, RED, test, TWO_CUSPS } from "./support.ts";
import { KEYS, type Tab } from "./tab.ts";

const options = (tab: Tab) => tab.attributes("#in-force button", "data-option");

test("a point that was chosen goes when the text is replaced, also after a reload", async ({ tab }) => {
  await tab.open();
  for (const [text, lct, isReloaded] of [
    ["y^2-x^5", "7/10", false],
    ["y^2-x^5", "7/10", true],
    ["E8", "1/6", false],
    ['{"matrix": [[-1]], "F": [1]}', "2", false],
  ] as const) {
    await tab.fill("y^2-(x^2-2)^3");
    await tab.click('[data-point="0:1:0"] button');
    if (isReloaded) await tab.reload();
    expect([(await tab.lambdas())[0], await options(tab)]).toEqual(["5/12", ["at"]]);
    await tab.fill(text);
    expect([(await tab.lambdas())[0], await options(tab)], text).toEqual([lct, []]);
  }
});

test("a jump, a page, a region and a request go with the text too", async ({ tab }) => {
  await tab.open("#poly=x^13+y^20&second=x&box=1/10,1&jump=1&region=1&show=proximity");
  expect(await tab.hash()).toContain("page=3");
  await tab.fill("x^13+y^21");
  expect(await tab.hash()).toBe("#poly=x^13+y^21&second=x&box=1/10,1");
});

test("a click never changes what was typed", async ({ tab }) => {
  await tab.open();
  for (const text of ["y^2-(x-sqrt(2))^3", "// mine\nring r=(0,c),(x,y),ds;\nminpoly=c2+1;\npoly f=y^2-(x^2-c)^3;"]) {
    await tab.fill(text);
    await tab.click("[data-point] button");
    expect([await tab.value(), await tab.value("#field"), await tab.value("#point")]).toEqual([text, "", ""]);
    await tab.reload();
    expect([await tab.value(), await tab.lambdas()]).toEqual([text, CUSP]);
  }
});

test("a chosen point overrules a typed one, until that is edited", async ({ tab }) => {
  await tab.open("#poly=y^2-x^3*(x-1)^2*(x-2)^5&point=1,0");
  await tab.click('[data-point="0,0"] button');
  expect([await tab.lambdas(), await tab.value("#point")]).toEqual([CUSP, "1,0"]);
  expect(await tab.attributes("#in-force .overruled", "data-option")).toEqual(["point"]);
  await tab.fill("2,0", "#point");
  expect([(await tab.lambdas())[0], await options(tab)]).toEqual(["7/10", ["point"]]);
});

test("every choice survives a reload, a copied link and Back", async ({ tab }) => {
  const view = async () => ({
    jumps: await tab.lambdas(),
    chosen: await tab.attributes("#jumps tr.chosen", "data-lambda"),
    graph: await tab.texts("#graph text"),
    region: await tab.texts("#region .ideal"),
    labels: await tab.value("#labels"),
    matrix: await tab.count("#proximity td"),
  });
  await tab.open("#poly=x^7+y^10&second=x&box=1/2,1");
  const views = [await view()];
  for (const act of [
    () => tab.click("#next"),
    () => tab.click('[data-lambda="2"] button'),
    () => tab.fill("k", "#labels"),
    () => tab.fill("2", "#region-choice"),
    () => tab.click("[data-show=proximity]"),
  ]) {
    await act();
    const next = await view();
    expect(next).not.toEqual(views.at(-1));
    views.push(next);
  }
  await tab.click("#link");
  const link = await tab.pasted();
  expect(link).toBe(
    `${tab.host.address}#poly=x^7+y^10&second=x&box=1/2,1&jump=2&page=2&region=2&labels=k&show=proximity`,
  );
  for (const earlier of views.toReversed().slice(1)) {
    await tab.go(-1);
    expect(await view()).toEqual(earlier);
  }
  await tab.go(1);
  expect(await view()).toEqual(views[1]);
  await tab.open(new URL(link).hash);
  expect(await view()).toEqual(views.at(-1));
});

test("a jump stays chosen while the range changes, on whatever page it then is", async ({ tab }) => {
  await tab.open("#poly=y^2-x^3&from=20&to=21");
  await tab.click('[data-lambda="125/6"] button');
  for (const [box, value] of [
    ["#to", "30"],
    ["#from", ""],
    ["#to", "3"],
    ["#to", "300"],
  ] as const) {
    await tab.fill(value, box);
    expect(await tab.texts(RED), value).toEqual(value === "3" ? [] : ["E3"]);
  }
  await tab.open("#poly=y^2-x^3&to=100&jump=60");
  expect([await tab.text("#pager span"), await tab.texts(RED)]).toEqual(["Jumps 101 to 150", ["E4"]]);
  await tab.open("#poly=y^2-x^3&to=30&page=9");
  expect([await tab.text("#pager span"), await tab.hash()]).toEqual(["Jumps 51 to 60", "#poly=y^2-x^3&to=30&page=2"]);
});

test("Back after typing returns to the earlier input", async ({ tab }) => {
  await tab.open();
  await tab.fill("y^2-x^3");
  await tab.fill("E8");
  await tab.go(-1);
  expect([await tab.value(), await tab.lambdas()]).toEqual(["y^2-x^3", CUSP]);
  await tab.go(-1);
  expect([await tab.hash(), await tab.lambdas()]).toEqual(["", TWO_CUSPS]);
});

test("a run of keys is one step for Back", async ({ tab }) => {
  // The clock stands still, so that a slow machine makes no pause.
  tab.host.prelude = "performance.now = () => 0;";
  await tab.open();
  await tab.click("#text");
  await tab.press("a", KEYS.control);
  await tab.press("y^2-x^3");
  await tab.settled();
  expect(await tab.lambdas()).toEqual(CUSP);
  await tab.go(-1);
  expect(await tab.lambdas()).toEqual(TWO_CUSPS);
});

test("the link is right while the browser drops changes of the address, which then catches up", async ({ tab }) => {
  tab.host.prelude = "history.pushState = history.replaceState = () => {};";
  await tab.open("#poly=x");
  await tab.fill("y^2-x^3");
  await tab.click("#link");
  expect([await tab.pasted(), await tab.hash()]).toEqual([`${tab.host.address}#poly=y^2-x^3`, "#poly=x"]);
  await tab.fill("y^2-x^5");
  await tab.run(() => ["pushState", "replaceState"].map((name) => Reflect.deleteProperty(history, name)));
  await expect.poll(() => tab.hash()).toBe("#poly=y^2-x^5");
});

test("every option in force is shown, and a click clears it", async ({ tab }) => {
  await tab.open("#semigroup=4,6,13&to=1");
  expect(await tab.texts("#in-force button")).toEqual(["read as a semigroup×", "to 1×"]);
  await tab.fill("y^2-x^3");
  expect(await tab.count("[role=alert]")).toBe(1);
  await tab.click("[data-option=as]");
  await tab.click("[data-option=to]");
  expect([await tab.lambdas(), await options(tab), await tab.hash()]).toEqual([CUSP, [], "#poly=y^2-x^3"]);

  // What a link calls the text is an option only where it matters.
  await tab.open("#poly=x^2,y^3");
  await tab.click("[data-option=as]");
  expect([await tab.hash(), await options(tab)]).toEqual(["#ideal=x^2,y^3", []]);

  await tab.fill("poly", "#kind");
  await tab.fill("y^2-x^3");
  await tab.reload();
  expect([await tab.value("#kind"), await options(tab), await tab.lambdas()]).toEqual(["poly", ["as"], CUSP]);
});

test("the points of a semigroup's curve can be chosen", async ({ tab }) => {
  await tab.open("#semigroup=2,5");
  for (const [point, lct] of [
    ["0:1:0", "8/15"],
    ["0,0", "7/10"],
  ] as const) {
    await tab.click(`[data-point="${point}"] button`);
    expect((await tab.lambdas())[0]).toBe(lct);
  }
  expect(await tab.hash()).toBe("#semigroup=2,5");
});

test("a wrong name of a surface is told as such", async ({ tab }) => {
  await tab.open();
  for (const box of ["#text", "#surface"]) {
    for (const [name, cause] of [
      ["1/6(1,2)", "not coprime"],
      ["E9", "no Du Val singularity E9"],
    ] as const) {
      await tab.fill(name, box);
      expect(await tab.text("[role=alert]")).toContain(cause);
    }
    await tab.fill("", box);
  }
});
