// Hand-outs in a real browser, against ramify-cli.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { addressOf, all, atRest, cli, example, handout, model, open, stepsOf } from "./support.js";

const stepOptions = (steps) => steps.flatMap((step) => ["--step", step]);
const stateAfter = (words, steps) =>
  JSON.parse(cli("run", ...words, ...stepOptions(steps), "--json")).states.at(-1);
const idOf = (name) => name.replaceAll("]", "").replace(/[^\p{L}\p{N}]/gu, "_");
const inheritance = handout(example("inheritance.vccts"));

async function assertShows(page, state, framed) {
  const moves = [...state.reactions, ...state.actions].map(({ move }) => move);
  const cards = state.locations.map(({ id }) => `location-${idOf(id)}`);
  assert.deepEqual(await all(page, "#stage .location", "id"), cards.sort());
  assert.deepEqual(await all(page, "aside [data-move]", "data-move"), [...moves].sort());
  for (const move of await all(page, "#stage [data-move]", "data-move"))
    assert.ok(moves.includes(move));
  if (framed) return;
  const edges = state.edges.map(([a, b]) => `edge-${idOf(a)}-${idOf(b)}`);
  const live = state.reactions
    .filter(({ receiver }) => receiver)
    .map(({ sender, receiver }) => [sender, receiver].sort().join());
  assert.deepEqual(await all(page, "#stage .edge", "id"), edges.sort());
  assert.equal(await page.locator("#stage .edge.target").count(), new Set(live).size);
}

for (const [name, length, options, ...drawing] of [
  ["philosophers.vccts", 40, ["-p", "Named(4)"]],
  ["alternating-bit.vccts", 20, []],
  ["buffer.vccts", 12, []],
  ["post-office.ccs", 8, []],
  ["server.vccts", 8, [], "--edges", "auto"],
  ["division.vccts", 6, ["--semantics", "ccts"], "--edges", "bundled"],
]) {
  test(`a random walk in ${name} is that of ramify-cli run`, async (t) => {
    const words = [example(name), ...options];
    const page = await open(t, handout(...words, ...drawing));
    const steps = [];
    for (let seed = length; steps.length <= length; seed = (seed * 48271) % 2147483647) {
      const state = stateAfter(words, steps);
      const moves = [...state.reactions, ...state.actions];
      assert.deepEqual(await stepsOf(page), steps);
      await assertShows(page, state, drawing.length > 0);
      if (moves.length === 0) break;
      steps.push(moves[seed % moves.length].move);
      await page.click(`aside [data-move=${JSON.stringify(steps.at(-1))}]`);
    }
    assert.ok(steps.length > 1);
    await page.reload();
    assert.deepEqual(await page.locator("#run small").allTextContents(), steps);
  });
}

// Each group's id and text, and where it lies in the picture's own points.
const survey = (svg) =>
  [...svg.children]
    .filter((child) => child.tagName === "g")
    .map((group) => {
      group.querySelector("title")?.remove();
      const { x, y, width, height } = group.getBBox();
      const shift = group.transform.baseVal.consolidate()?.matrix ?? { e: 0, f: 0 };
      const paint = getComputedStyle(group.firstElementChild);
      return [
        group.id,
        group.textContent.replace(/\s/g, ""),
        paint.fill,
        paint.stroke,
        x + shift.e,
        y + shift.f,
        width,
        height,
      ];
    });

for (const colorScheme of ["light", "dark"]) {
  test(`at rest it is the exported figure, in the ${colorScheme}`, async (t) => {
    const page = await open(t, `${inheritance}#p-q`, { colorScheme });
    const shown = await page.$eval("#stage svg", survey);
    const figure = cli(
      "export",
      example("inheritance.vccts"),
      "--step",
      "p-q",
      "--theme",
      colorScheme,
      "-o",
      "-",
    );
    await page.setContent(figure);
    const wanted = await page.$eval("svg", survey);
    assert.deepEqual(
      shown.map((group) => group.slice(0, 2)),
      wanted.map((group) => group.slice(0, 2)),
    );
    const channels = (paint) => paint.match(/\d+/g)?.slice(0, 3);
    shown.forEach((group, i) => {
      assert.deepEqual(group.slice(2, 4).map(channels), wanted[i].slice(2, 4).map(channels));
      for (let k = 4; k < 8; k++) assert.ok(Math.abs(group[k] - wanted[i][k]) < 2, group[0]);
    });
  });
}

test("a click on an edge plays the inheritance, and Back undoes it", async (t) => {
  const page = await open(t, inheritance, { reducedMotion: "no-preference" });
  await page.evaluate(() => {
    window.seen = new Set();
    const note = () => window.seen.add(document.querySelector("#token-p rect")?.getAttribute("x"));
    new MutationObserver(note).observe(document.body, { subtree: true, attributes: true });
  });
  const spot = await page.$eval("#edge-p-q > .line", (line) => {
    const { x, y } = line.getPointAtLength(8).matrixTransform(line.getScreenCTM());
    return [x, y];
  });
  await page.mouse.click(...spot);
  await page.waitForSelector("#ghost-p");
  await atRest(page);
  assert.ok((await page.evaluate(() => window.seen.size)) > 2);
  await assertShows(page, stateAfter([example("inheritance.vccts")], ["p-q"]));
  await page.locator("#time").fill("5");
  assert.equal(await page.locator("#parent-p").count(), 1);
  await page.click("#back");
  await atRest(page);
  assert.deepEqual(await stepsOf(page), []);
  assert.equal(await page.locator("#stage .location").count(), 3);
});

test("an edge with several reactions asks which", async (t) => {
  const page = await open(t, handout(model("Main = ('a.* + 'b.0) | (a.* + b.0);")));
  await page.click("#message-1-2");
  assert.deepEqual(await all(page, "dialog[open] button", "data-move"), ["1-2:a", "1-2:b"]);
  await page.click("dialog [data-move='1-2:b']");
  assert.deepEqual(await stepsOf(page), ["1-2:b"]);
  assert.equal(await page.textContent("#sign"), "Has ended");
});

test("an address tells the two ways of an edge apart", async (t) => {
  const words = [model("Main = ('a.b.* + a.0) | (a.c.* + 'a.0);")];
  const address = handout(...words);
  for (const { move } of stateAfter(words, []).reactions)
    await assertShows(await open(t, `${address}#${move}`), stateAfter(words, [move]));
});

test("the address holds the run", async (t) => {
  const address = handout(example("two-reactions.vccts"), "--step", "3-1+4-2");
  const words = [example("two-reactions.vccts")];
  const page = await open(t, `${address}#3-1:f1/2-4`);
  await assertShows(page, stateAfter(words, ["3-1", "4-2"]));
  await page.goto(`${address}#3-1/%3Cb%3E%/4-2`);
  await page.waitForSelector("#astray");
  await assertShows(page, stateAfter(words, ["3-1"]));
  await page.goto(`${address}#`);
  await page.click("#forward:enabled");
  assert.equal(await page.evaluate(() => location.hash), "#3-1%2B4-2");
  await assertShows(page, stateAfter(words, ["3-1+4-2"]));
  for (const key of ["Home", "1", "Home", "End"]) await page.keyboard.press(key);
  assert.deepEqual(await stepsOf(page), ["3-1+4-2"]);
});

test("the keyboard does it all", async (t) => {
  const page = await open(t, inheritance);
  for (const [keys, steps] of [
    [["Tab", "ArrowDown", "Enter"], ["p-q"]],
    [
      ["ArrowDown", "Space"],
      ["p-q", "q-r"],
    ],
    [["ArrowLeft"], ["p-q"]],
    [["1"], ["p-q", "p-1"]],
    [["Home"], []],
    [["End"], ["p-q", "p-1"]],
  ]) {
    for (const key of keys) await page.keyboard.press(key);
    assert.deepEqual(await stepsOf(page), steps);
  }
});

test("a phone shows it whole, and takes taps", async (t) => {
  const phone = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };
  const page = await open(t, inheritance, phone);
  await page.tap("#message-p-q");
  assert.deepEqual(await stepsOf(page), ["p-q"]);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  for (const part of await page.locator("#stage .location, footer > button").all()) {
    const { x, y, width, height } = await part.boundingBox();
    assert.ok(x >= 0 && x + width <= 360 && y + height <= 640);
  }
});

test("a small frame shows the picture beside its moves", async (t) => {
  const page = await open(t, `${inheritance}#p-q`, { viewport: { width: 640, height: 320 } });
  for (const part of await page.locator("#stage .location, footer > button, .move").all()) {
    const { x, y, width, height } = await part.boundingBox();
    assert.ok(x + width <= 640 && y + height <= 320);
  }
  const { x, y, width, height } = await page.locator("#reason-q-r").boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
  assert.deepEqual(await stepsOf(page), ["p-q", "q-r"]);
});

test("where the states run out, it offers the model", async (t) => {
  const text = "# </script><script>throw 1</script> <!-- & é\nC(n) = tau.C(n + 1); Main = C(0);";
  const run = ["1:tau", "1:tau", "1:tau"];
  const address = handout(model(text, "<i>count.vccts"), ...stepOptions(run), "--budget", "0.001");
  const page = await open(t, `${address}#${addressOf(run)}`);
  assert.equal(await page.textContent("h1"), "<i>count");
  assert.equal(await page.textContent("#model"), text);
  await page.click("aside [data-move]");
  assert.deepEqual(await stepsOf(page), run);
  assert.ok(await page.isVisible("#beyond"));
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#notice a")]);
  assert.equal(readFileSync(await download.path(), "utf8"), text);
});

test("names from other dialects stay text", async (t) => {
  const words = [model('des (0, 2, 2)\n(0, "</script><b>/#", 1)\n(1, "a&b", 0)\n', "odd.aut")];
  const page = await open(t, handout(...words));
  await page.click("aside [data-move]");
  await page.reload();
  await assertShows(page, stateAfter(words, await stepsOf(page)));
  assert.match(await page.textContent("#run"), /<\/script><b>/);
  assert.equal(await page.locator("b").count(), 0);
});
