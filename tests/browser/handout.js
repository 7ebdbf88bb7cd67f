// Hand-outs in a real browser, against ramify-cli.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { addressOf, all, atRest, cli, example, handout, model, open, stepsOf } from "./support.js";

const stepOptions = (steps) => steps.flatMap((step) => ["--step", step]);
const stateAfter = (words, steps) =>
  JSON.parse(cli("run", ...words, ...stepOptions(steps), "--json")).states.at(-1);
const idOf = (name) => name.replaceAll("]", "").replace(/[^\p{L}\p{N}]/gu, "_");
const HELD = "aside [data-move]:not([aria-disabled])";
const PHONE = { viewport: { width: 390, height: 660 }, hasTouch: true, isMobile: true };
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
  ["server.vccts", 12, [], "--edges", "auto"],
  ["division.vccts", 6, ["-p", "Ring(4, 1)", "--semantics", "ccts"], "--edges", "bundled"],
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
      const held = await all(page, HELD, "data-move");
      assert.ok(held.length > 0 || moves.length === 0 || steps.length > 10);
      if (held.length === 0) break;
      steps.push(held[seed % held.length]);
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
  for (const part of await page.locator("#stage .location, footer > button").all()) {
    const { x, y, width, height } = await part.boundingBox();
    assert.ok(x >= 0 && x + width <= 360 && y + height <= 640);
  }
  await page.tap("#message-p-q");
  assert.deepEqual(await stepsOf(page), ["p-q"]);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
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
  await page.click("aside [data-move][aria-disabled=true]", { force: true });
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

const growing = handout(example("division.vccts"), "--edges", "auto");

test("every first move of a growing model goes on for ten steps", async (t) => {
  const page = await open(t, growing);
  const first = await all(page, "aside [data-move]", "data-move");
  assert.deepEqual(await all(page, HELD, "data-move"), first);
  for (const [index, move] of first.entries()) {
    await page.goto(`${growing}#${addressOf([move])}`);
    for (let step = 0; step < 10; step++) {
      const count = Math.min(await page.locator(HELD).count(), 9);
      await page.keyboard.press(String(1 + ((index + step) % count)));
    }
    assert.equal((await stepsOf(page)).length, 11);
  }
  const missing = page.locator("aside [aria-disabled=true]").first();
  assert.match(await missing.getAttribute("aria-label"), /page/);
});

test("on a phone the step that fired is in sight, and can be read", async (t) => {
  const page = await open(t, growing, PHONE);
  for (let step = 0; step < 8; step++) await page.locator(HELD).last().tap();
  const view = await page.locator("#viewport").boundingBox();
  assert.ok(view.y >= 0 && view.y + view.height <= 660 && view.height > 250);
  const [sender] = (await stepsOf(page)).at(-1).split(/[-:]/);
  const card = page.locator(`#location-${idOf(sender)}`);
  const { x, y, width, height } = await card.boundingBox();
  assert.ok(x + width > view.x && x < view.x + view.width);
  assert.ok(y + height > view.y && y < view.y + view.height);
  const size = await page.$eval(
    "#stage .location .term tspan",
    (run) => run.getScreenCTM().a * Number(run.getAttribute("font-size")),
  );
  assert.ok(size >= 10, `${size} px`);
});

test("a double click is one move, and the browser's Back undoes it", async (t) => {
  const page = await open(t, handout(model("Main = tau.tau.tau.*;")));
  await page.dblclick(HELD);
  assert.equal((await stepsOf(page)).length, 1);
  await page.click(HELD);
  await page.goBack();
  assert.equal((await stepsOf(page)).length, 1);
  assert.equal(await page.locator("#forward:enabled").count(), 1);
});

test("number keys count the rows as they are listed", async (t) => {
  const address = handout(model("Main = a.* | ('b.* + c.*) | (b.* + tau.*);"));
  const page = await open(t, address);
  const rows = await page.$$eval(HELD, (found) => found.map((row) => row.dataset.move));
  assert.ok(rows.length > 4);
  for (const [index, move] of rows.entries()) {
    for (const key of ["Home", String(index + 1)]) await page.keyboard.press(key);
    assert.deepEqual(await stepsOf(page), [move]);
  }
});

test("Enter fires a focused edge, and the focus goes to the next", async (t) => {
  const page = await open(t, inheritance);
  await page.keyboard.press("Tab");
  await page.focus("#edge-p-q");
  for (let count = 1; count <= 3; count++) {
    await page.keyboard.press("Enter");
    assert.equal((await stepsOf(page)).length, count);
  }
});

test("it says how a run has ended, and which inputs it holds", async (t) => {
  const text = "symbol f/1 : 1..3; Main = (f(x).* + tau.(a.* | b.*)) \\ {a, b};";
  const page = await open(t, handout(model(text)));
  assert.match(await page.textContent("#inputs"), /f.*1\.\.3/);
  for (const [keys, shown, hidden] of [
    [["1"], "#deadlocked", "#finished"],
    [["Home", "2"], "#finished", "#deadlocked"],
  ]) {
    for (const key of keys) await page.keyboard.press(key);
    assert.ok((await page.isVisible(shown)) && !(await page.isVisible(hidden)));
    assert.ok(!(await page.isVisible("#beyond")));
  }
});

test("the download remembers the process and the rules", async (t) => {
  const words = [
    model("P = a.(b.*, c.*); Main = *;"),
    "-p",
    "P | 'a.(*, *)",
    "--semantics",
    "ccts",
  ];
  const page = await open(t, handout(...words));
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("details a")]);
  const saved = model(readFileSync(await download.path(), "utf8"), download.suggestedFilename());
  assert.deepEqual(stateAfter([saved], ["2-1"]), stateAfter(words, ["2-1"]));
});

test("a task is solved by playing, and the author's run is kept back", async (t) => {
  const page = await open(t, handout(example("exercises.vccts"), "--step", "ann-pen"));
  assert.equal(await page.locator("#tasks li").count(), 2);
  assert.equal(await page.locator("#forward:enabled, #back:enabled, #tasks strong").count(), 0);
  for (const move of ["ann-pen", "bob-stamp"]) await page.click(`aside [data-move="${move}"]`);
  assert.match(await page.textContent("#tasks li:has(strong)"), /deadlock/);
});

test("two keys go through a lecture", async (t) => {
  const page = await open(t, handout(example("../lectures/the-paper.ramify")), PHONE);
  const captions = new Set();
  for (let press = 0; press < 13; press++) {
    await page.waitForSelector("#stage svg");
    captions.add(await page.textContent("#caption"));
    const before = page.url();
    if (press === 12) break;
    await page.keyboard.press("PageDown");
    await page.waitForURL((address) => address.href !== before);
  }
  assert.equal(captions.size, 6);
  assert.ok(await page.isVisible("#figure img"));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});
