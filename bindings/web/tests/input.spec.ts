// The boxes, the address and errors.

import { CUSP, expect, test, TWO_CUSPS } from "./support.ts";

test("the page opens on the two cusps, and every example has an answer", async ({ tab }) => {
  await tab.open();
  expect(await tab.lambdas()).toEqual(TWO_CUSPS);
  expect(await tab.spelt("#understood .display")).toEqual(["f=(x^2-y^3)(y^2-x^3)"]);
  const examples = await tab.count("#examples a");
  expect(examples).toBeGreaterThan(3);
  for (let place = examples; place > 0; place--) {
    const before = [await tab.value(), await tab.value("#surface")];
    await tab.tap(`#examples a:nth-of-type(${String(place)})`);
    await expect.poll(async () => [await tab.value(), await tab.value("#surface")]).not.toEqual(before);
    await tab.settled();
    expect(await tab.texts(".fault"), await tab.hash()).toEqual([]);
    expect(await tab.count("[data-lambda], [data-point]")).toBeGreaterThan(0);
  }
});

test("one box takes a curve, an ideal, a graph or a surface, and the address says which", async ({ tab }) => {
  await tab.open();
  const inputs: [string, string, string][] = [
    ["y² = x³", "poly", "5/6"],
    ["$y^{2}-\\frac{1}{2}x^3$", "poly", "5/6"],
    ["ring r=0,(x,y),ds;\npoly f=x2;\npoly g=y3;\nideal I=f,g;", "ideal", "5/6"],
    ["x=t^4, y=t^6+t^7", "param", "5/12"],
    ["t^2, t^5", "param", "7/10"],
    ["y = x^(3/2)", "param", "5/6"],
    ["x^2, y^4", "ideal", "3/4"],
    ['{"self_intersections":[-3,-2,-1],"edges":[[1,3],[2,3],[3,4]],"F":[2,3,6,1]}', "graph", "5/6"],
    ["E = matrix{{-2,1},{1,-1}}\nF = matrix{{1,2}}", "graph", "3/2"],
    ["E8", "surface", "1/6"],
  ];
  for (const [text, key, lct] of inputs) {
    await tab.fill(text);
    expect([(await tab.hash()).split("=")[0], (await tab.lambdas())[0]], text).toEqual([`#${key}`, lct]);
    await tab.reload();
    expect(await tab.value("#text")).toBe(text);
    expect((await tab.lambdas())[0]).toBe(lct);
  }
});

test("every key of the address keeps its meaning", async ({ tab }) => {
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
    ["#param=t^2,t^3", CUSP],
    ["#param=t^2,t^3&param=t^3,t^2", TWO_CUSPS],
    ["#exponents=2,3", CUSP],
  ];
  await tab.open();
  for (const [hash, jumps] of links) {
    await tab.follow(hash);
    expect(await tab.lambdas(), hash).toEqual(jumps);
  }
});

test("an address that is not understood gives no answer", async ({ tab }) => {
  await tab.open();
  for (const hash of [
    "#poly=x&page=0",
    "#poly=x&labels=g",
    "#poly=x&at=a,0",
    "#poly=y^2-x^3&piont=1,1",
    "#poly=x&to=1&to=2",
    "#poly=y^2-x^3%",
    "#poly=%ff",
    "#surface=E8&point=1,1",
  ]) {
    await tab.follow(hash);
    expect(await tab.count("[role=alert]"), hash).toBe(1);
    expect(await tab.lambdas()).toEqual([]);
  }
});

test("an error marks its place, counted in UTF-16, and has a hint in the page's words", async ({ tab }) => {
  await tab.open();
  await tab.fill("/* 𝒥 é */ x² − y³ + z^5");
  expect(await tab.text("#text + .mirror mark")).toBe("z");
  expect(await tab.text("[role=alert]")).toContain("third");
  expect(await tab.text("#error .hint")).toMatch(/Options|dual graph/);
  expect(await tab.text("#error")).not.toContain("--");
  expect(await tab.lambdas()).toEqual([]);

  await tab.fill('{"self_intersections": [-2],\n "é": 1, "F": [1] ?}');
  expect(await tab.text("#text + .mirror mark")).toBe("?");

  await tab.fill("y^2-x^3");
  expect(await tab.count("mark, [role=alert]")).toBe(0);
  await tab.fill("x, y^2 # @ \n+ ?", "#second");
  expect(await tab.count("#second + .mirror mark")).toBe(1);
  expect(await tab.lambdas()).toEqual(CUSP);

  await tab.follow([
    ["poly", "y^2-x^3"],
    ["field", "a^2-2, b^2-?"],
  ]);
  expect(await tab.text("#error mark")).toBe("?");
  expect(await tab.count("#options[open] #field")).toBe(1);
});

test("text from a box or the address stays text", async ({ tab }) => {
  const markup = '<img id="made" src="made"><script>document.title="made"</script>';
  await tab.open();
  for (const key of ["poly", "graph", "surface", "point", "vars", "let", "second", "at", "jump", markup]) {
    const isInput = ["poly", "graph", "surface"].includes(key);
    await tab.follow(
      isInput
        ? [[key, markup]]
        : [
            ["poly", "y^2-x^3"],
            [key.replaceAll("=", ""), markup],
          ],
    );
    expect(await tab.count("[role=alert]")).toBe(1);
    expect(await tab.count("img, main script")).toBe(0);
  }
  await tab.fill(markup);
  expect(await tab.text("#text + .mirror")).toBe(`${markup} `);
});

test("integers beyond 2^53 keep their digits", async ({ tab }) => {
  const [big, next] = ["9007199254740993", "9007199254740994"];
  await tab.open(`#poly=y^2-${big}*x^3&from=${big}&to=${next}`);
  expect(await tab.spelt("#understood .display")).toEqual([`f=y^2-${big}x^3`]);
  expect(await tab.lambdas()).toEqual([`${String(6n * BigInt(big) + 5n)}/6`, next]);

  await tab.open(`#graph={"self_intersections":[-1],"edges":[],"F":[${big}]}&to=2/${big}`);
  expect(await tab.lambdas()).toEqual([`2/${big}`]);
  expect(await tab.spelt("[data-invariant=hilbert_samuel]")).toEqual([String(BigInt(big) ** 2n)]);
  expect(await tab.exported("#jumps", "json")).toContain(`"F":[${big}]`);
});
