// The boxes, the address and errors.

import { expect } from "@playwright/test";

import { copied, follow, lambdas, open, settled, spelt, test, TWO_CUSPS, type } from "./support.ts";

const CUSP = ["5/6", "1", "11/6", "2"];

test("the page opens on the two cusps, and every example has an answer", async ({ page }) => {
  await open(page);
  expect(await lambdas(page)).toEqual(TWO_CUSPS);
  expect(await spelt(page.locator("#understood .display"))).toEqual(["f=(x^2-y^3)(y^2-x^3)"]);
  const examples = await page.locator("#examples a").all();
  expect(examples.length).toBeGreaterThan(3);
  for (const example of examples.reverse()) {
    const before = await page.locator("#text").inputValue();
    await example.click();
    await expect(page.locator("#text")).not.toHaveValue(before);
    await settled(page);
    await expect(page.locator(".fault:visible")).toHaveCount(0);
    await expect(page.locator("[data-lambda], [data-point]").first()).toBeVisible();
  }
});

test("one box takes a curve, an ideal, a graph or a surface, and the address says which", async ({ page }) => {
  await open(page);
  const inputs: [string, string, string][] = [
    ["y² = x³", "poly", "5/6"],
    ["$y^{2}-\\frac{1}{2}x^3$", "poly", "5/6"],
    ["ring r=0,(x,y),ds;\npoly f=x2;\npoly g=y3;\nideal I=f,g;", "ideal", "5/6"],
    ["x^2, y^4", "ideal", "3/4"],
    ['{"self_intersections":[-3,-2,-1],"edges":[[1,3],[2,3],[3,4]],"F":[2,3,6,1]}', "graph", "5/6"],
    ["E = matrix{{-2,1},{1,-1}}\nF = matrix{{1,2}}", "graph", "3/2"],
    ["E8", "surface", "1/6"],
  ];
  for (const [text, key, lct] of inputs) {
    await type(page, text);
    expect([new URL(page.url()).hash.split("=")[0], (await lambdas(page))[0]], text).toEqual([`#${key}`, lct]);
    await page.reload();
    await settled(page);
    await expect(page.locator("#text")).toHaveValue(text);
    expect((await lambdas(page))[0]).toBe(lct);
  }
});

test("every key of the address keeps its meaning", async ({ page }) => {
  const links: [string, string[]][] = [
    ["#poly=y^2+x^3", CUSP],
    ["#poly=y%5E2%2Bx%5E3", CUSP],
    ["#poly=y^2=x^3", CUSP],
    ["#input=y^2 - x^3", CUSP],
    ["#ideal=x^2,y^3&to=4/3", ["5/6", "7/6", "4/3"]],
    ["#poly=y^2-x^3&from=1&to=3", ["11/6", "2", "17/6", "3"]],
    ["#poly=(y-1)^2-(x+2)^3&point=-2,1", CUSP],
    ["#poly=y^2-(x^2-2)^3&point=a,0&where=a^2-2", CUSP],
    ["#poly=y^2-b*x^3&field=a^2-2&field=b^2-a", CUSP],
    ["#poly=x1^2-x2^n&vars=x1,x2&let=n=3", CUSP],
    ["#poly=y^2*z-x^3&point=0:0:1", CUSP],
    ["#poly=y^3+x^5&over=x", ["2/3", "11/12", "1", "23/12", "2"]],
    ["#graph=[[-2,1],[1,-1]]&values=1,2", ["3/2", "2"]],
    ["#graph=[[-2]]&values=maximal-ideal", ["1", "2"]],
    ["#surface=A1", ["1", "2"]],
    ["#surface=A1&values=2", ["1/2", "1", "3/2", "2"]],
    ["#semigroup=<2,3>", CUSP],
    ["#exponents=2,3", CUSP],
  ];
  for (const [hash, jumps] of links) {
    await open(page, hash);
    expect(await lambdas(page), hash).toEqual(jumps);
  }
});

test("an address that is not understood gives no answer", async ({ page }) => {
  for (const hash of [
    "#poly=y^2-x^3&piont=1,1",
    "#poly=x&to=1&to=2",
    "#poly=y^2-x^3%",
    "#poly=%ff",
    "#surface=E8&point=1,1",
  ]) {
    await open(page, hash);
    await expect(page.getByRole("alert"), hash).toBeVisible();
    expect(await lambdas(page)).toEqual([]);
  }
});

test("an error marks its place, counted in UTF-16, and has a hint in the page's words", async ({ page }) => {
  await open(page);
  await type(page, "/* 𝒥 é */ x² − y³ + z^5");
  await expect(page.locator("#text + .mirror mark")).toHaveText("z");
  await expect(page.getByRole("alert")).toContainText("third");
  await expect(page.locator("#error .hint")).toContainText(/Options|dual graph/);
  await expect(page.locator("#error")).not.toContainText("--");
  expect(await lambdas(page)).toEqual([]);

  await type(page, '{"self_intersections": [-2],\n "é": 1, "F": [1] ?}');
  await expect(page.locator("#text + .mirror mark")).toHaveText("?");

  await type(page, "y^2-x^3");
  await expect(page.locator("mark, [role=alert]")).toHaveCount(0);
  await type(page, "x, y^2 # @ \n+ ?", "#second");
  await expect(page.locator("#second + .mirror mark")).toHaveCount(1);
  expect(await lambdas(page)).toEqual(CUSP);

  await follow(page, [
    ["poly", "y^2-x^3"],
    ["field", "a^2-2, b^2-?"],
  ]);
  await expect(page.locator("#error mark")).toHaveText("?");
  await expect(page.locator("#field")).toBeVisible();
});

test("text from a box or the address stays text", async ({ page }) => {
  const markup = '<img id="made" src="made"><script>document.title="made"</script>';
  await open(page);
  for (const key of ["poly", "graph", "surface", "point", "vars", "let", "second", markup]) {
    const isInput = ["poly", "graph", "surface"].includes(key);
    await follow(
      page,
      isInput
        ? [[key, markup]]
        : [
            ["poly", "y^2-x^3"],
            [key.replaceAll("=", ""), markup],
          ],
    );
    await expect(page.getByRole("alert")).toBeVisible();
    await expect(page.locator("img, body script")).toHaveCount(0);
  }
  await type(page, markup);
  await expect(page.locator("#text + .mirror")).toHaveText(markup);
});

test("integers beyond 2^53 keep their digits", async ({ page }) => {
  const [big, next] = ["9007199254740993", "9007199254740994"];
  await open(page, `#poly=y^2-${big}*x^3&from=${big}&to=${next}`);
  expect(await spelt(page.locator("#understood .display"))).toEqual([`f=y^2-${big}x^3`]);
  expect(await lambdas(page)).toEqual([`${String(6n * BigInt(big) + 5n)}/6`, next]);

  await open(page, `#graph={"self_intersections":[-1],"edges":[],"F":[${big}]}&to=2/${big}`);
  expect(await lambdas(page)).toEqual([`2/${big}`]);
  expect(await spelt(page.locator("[data-invariant=hilbert_samuel]"))).toEqual([String(BigInt(big) ** 2n)]);
  expect(await copied(page, "jumps.json")).toContain(`"F":[${big}]`);
});
