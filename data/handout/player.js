// The player of a hand-out. It knows nothing of the calculus: Ramify has filmed each step, and this
// unpacks the films and shows them. ui/diagram/render/recording.h and ui/diagram/handout/records.c have
// the format.

/**
 * @typedef {{ beat: number, look: number[] }} Key a look is an opacity, the geometry and a paint
 * @typedef {{ runs: [string, number, number, number, number, string][], bars: number[][] }} Lettering
 * @typedef {{ kind: number, role: string, lettering: Lettering | null, packed: any[][] }} Track
 * @typedef {{ id: string, x: number, y: number, kind: string, tracks: Track[] }} Group
 * @typedef {[string, number][]} Label
 * @typedef {{ name: string, symbol: string, isAction: boolean, ends: Label, message: Label,
 *   outcome: Label, sentence: string }} Move
 * @typedef {{ counts: string, sign: string, isDeadlock: boolean, remark: string, moves: Move[],
 *   inputs: string, met: number[], next: Map<string, Arrival | string> }} State a move leads on, or has a reason why not
 * @typedef {{ rank: number, caption: string, film: Group[] }} LegendKey
 * @typedef {{ name: string, message: Label, state: State, film: Group[], bounds: number[], legend: LegendKey[],
 *   targets: number[][], fired: number[] }} Arrival
 */

const [BOX, CURVE, HEAD, TEXT] = [0, 1, 2, 3];
const STYLES = ["italic", "bold", "sans", "overlined", "subscript", "superscript", "star"];
const LETTERING_SIZE = 16;
const HIDDEN_KEY = 3;
const MARGIN = 20;
const MOST_SCALE = 1.5;
/** A picture that would be shown smaller than the first of these is shown at the second. */
const [LEAST_SCALE, READABLE_SCALE] = [0.5, 0.8];
const REWIND_SPEED = 2.6;
/** Of a long run, the strip has buttons for this many steps to each side. */
const LISTED_STEPS = 100;

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const button = (/** @type {string} */ id) => /** @type {HTMLButtonElement} */ (byId(id));
const stage = byId("stage");
const slider = /** @type {HTMLInputElement} */ (byId("time"));
const chooser = /** @type {HTMLDialogElement} */ (byId("chooser"));
const scenes = /** @type {HTMLSelectElement} */ (byId("scenes"));
const sceneNumber = Number(new URLSearchParams(location.search).get("scene")) || 1;
/** That of a lecture; a page of one model has none. */
const scene = scenes.options[sceneNumber - 1] ?? scenes.options.item(0);
const night = matchMedia("(prefers-color-scheme: dark)");
const calm = matchMedia("(prefers-reduced-motion: reduce)");
/** When each beat of a film falls, in milliseconds. */
const BEATS = String(byId("recording").dataset.beats).split(",").map(Number);
const LAST_BEAT = BEATS.length - 1;

// Reading the recording

/**
 * A reader for one table, whose items are spelled out once and then given by number.
 * @template T
 * @param {(fields: any) => T} read
 * @returns {(item: any) => T}
 */
function table(read) {
  /** @type {T[]} */
  const known = [];
  return (item) => known[typeof item === "number" ? item : known.push(read(item)) - 1];
}

const readString = table(String);
const readLabel = table((/** @type {any[][]} */ runs) =>
  runs.map(([text, style]) => /** @type {Label[0]} */ ([readString(text), style])),
);
/** @type {(item: any) => Lettering} */
const readLettering = table(([runs, bars]) => ({
  runs: runs.map((/** @type {any[]} */ run) => [
    readString(run[0]),
    ...run.slice(1, 5),
    readString(run[5]),
  ]),
  bars,
}));
const readPaint = table((/** @type {number[]} */ fields) => [
  ...fields.slice(0, 4).flatMap((c) => [c >>> 24, (c >>> 16) & 255, (c >>> 8) & 255, c & 255]),
  ...fields.slice(4).map((length) => length / 10),
]);
/** @type {(item: any) => Track} */
const readTrack = table(([kind, role, lettering, ...packed]) => ({
  kind,
  role: readString(role),
  lettering: lettering === null ? null : readLettering(lettering),
  packed: packed.map((/** @type {any[]} */ key) => key.fill(readPaint(key[2]), 2, 3)),
}));
const readBody = table(([kind, ...tracks]) => ({
  kind: readString(kind),
  tracks: tracks.map(readTrack),
}));
/** @type {(item: any) => Group} */
const readGroup = table(([id, x, y, body]) => ({ id: readString(id), x, y, ...readBody(body) }));
/** @type {(item: any) => LegendKey} */
const readKey = table(([rank, caption, film]) => ({
  rank,
  caption: readString(caption),
  film: film.map(readGroup),
}));
/** @type {(item: any) => Move} */
const readMove = table(([name, symbol, isAction, ends, message, outcome, sentence]) => ({
  name: readString(name),
  symbol: readString(symbol),
  isAction: Boolean(isAction),
  ends: readLabel(ends),
  message: readLabel(message),
  outcome: readLabel(outcome),
  sentence: readString(sentence),
}));
/** @type {(item: any) => State} */
const readState = table(([counts, sign, isDeadlock, remark, moves, inputs, met]) => ({
  counts: readString(counts),
  sign: readString(sign),
  isDeadlock: Boolean(isDeadlock),
  remark: readString(remark),
  moves: moves.map(readMove),
  inputs: readString(inputs),
  met,
  next: new Map(),
}));

/** @type {(move: { name: string, message: Label }, fields: any[]) => Arrival} */
function readArrival({ name, message }, [item, film, bounds, legend, targets, fired]) {
  const state = readState(item);
  const groups = film.map(readGroup);
  const keys = legend.map(readKey);
  return { name, message, state, film: groups, bounds, legend: keys, targets, fired };
}

async function readRecording() {
  const packed = String(scene ? scene.dataset.recording : byId("recording").textContent);
  const bytes = Uint8Array.from(atob(packed), (c) => c.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
  const [[file, download, text, steps, tasks, first], ...records] = await new Response(
    stream,
  ).json();
  const opening = {
    file: readString(file),
    download: readString(download),
    text: readString(text),
    steps: /** @type {string[]} */ (steps.map(readString)),
    tasks: /** @type {string[]} */ (tasks.map(readString)),
    first: readArrival({ name: "", message: [] }, first),
  };
  for (const [from, item, end] of records) {
    const state = readState(from);
    const move = readMove(item);
    // The author's run may have a step that is no single move.
    if (!state.moves.includes(move)) state.moves.push(move);
    state.next.set(move.name, Array.isArray(end) ? readArrival(move, end) : readString(end));
  }
  return opening;
}

// Drawing films

/** @type {(element: Element, attributes: Record<string, string | number>) => void} */
function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
}

/** @type {(parent: Element, name: string, attributes: Record<string, string | number>) => Element} */
function add(parent, name, attributes) {
  const space = name === "svg" ? "http://www.w3.org/2000/svg" : parent.namespaceURI;
  const element = parent.appendChild(document.createElementNS(space, name));
  set(element, attributes);
  return element;
}

/** @type {(from: number[], to: number[], part: number) => number[]} */
const mix = (from, to, part) => from.map((number, i) => number + (to[i] - number) * part);
const classesOf = (/** @type {number} */ style) =>
  STYLES.filter((_, bit) => (style >> bit) & 1).join(" ");

/** @type {(parent: Element, lettering: Lettering) => void} */
function addLettering(parent, { runs, bars }) {
  const text = add(parent, "text", { style: "white-space: pre" });
  for (const [string, style, x, y, size, outline] of runs) {
    const place = { x: x / 100, y: y / 100, "font-size": size / 100, class: classesOf(style) };
    add(text, "tspan", outline ? { ...place, fill: "none" } : place).textContent = string;
    if (outline) add(parent, "path", { d: outline, transform: `translate(${place.x} ${place.y})` });
  }
  for (const [x, y, width, height] of bars.map((bar) => bar.map((length) => length / 100)))
    add(parent, "path", { class: "overline", d: `M${x} ${y}h${width}v${height}H${x}Z` });
}

/**
 * A large page has a million keys, so each stays packed until it is drawn.
 * @type {(track: Track) => Key[]}
 */
function keysOf({ packed }) {
  let tenths = [0, 0, 0, 0, 0, 0];
  return packed.map(([beat, opacity, paint, ...changes]) => {
    tenths = tenths.map((length, i) => length + (changes[i] ?? 0));
    return { beat, look: [opacity / 100, ...tenths.map((n) => n / 10), ...paint] };
  });
}

/** @type {(keys: Key[], beat: number) => number[]} */
function lookAt(keys, beat) {
  const next = keys.findIndex((key) => key.beat > beat);
  if (next <= 0) return keys[next === 0 ? 0 : keys.length - 1].look;
  const [from, to] = [keys[next - 1], keys[next]];
  return mix(from.look, to.look, (beat - from.beat) / (to.beat - from.beat));
}

/** @type {(element: Element, kind: number, look: number[]) => void} */
function pose(element, kind, [opacity, x, y, dx, dy, cx, cy, ...paint]) {
  const [width, dash, gap] = paint.slice(16);
  const [fill, stroke] = (night.matches ? [8, 12] : [0, 4]).map((at) =>
    paint[at + 3] > 0 ? `rgb(${paint.slice(at, at + 3).join(" ")} / ${paint[at + 3]}%)` : "none",
  );
  const corners = `${x + dx / 2 + cx} ${y + dy / 2 + cy} ${x + dx} ${y + dy}`;
  set(element, { opacity, fill, stroke, "stroke-width": width });
  set(element, { "stroke-dasharray": gap > 0 ? `${dash} ${gap}` : "none" });
  if (kind === BOX) set(element, { x, y, width: dx, height: dy, rx: cx });
  if (kind === CURVE) set(element, { d: `M${x} ${y}Q${corners}` });
  if (kind === HEAD) set(element, { d: `M${x} ${y}L${corners}Z` });
  if (kind === TEXT)
    set(element, {
      transform: `matrix(${[dx, 0, 0, dx].map((n) => n / LETTERING_SIZE)},${x},${y})`,
    });
}

/**
 * Draws a film into an svg. At rest it has only the last scene, just as an exported figure would.
 * @param {Element} svg
 * @param {Group[]} film
 * @param {boolean} resting
 * @returns {{ groups: (Element | null)[], seek: (beat: number) => void }}
 */
function draw(svg, film, resting) {
  /** @type {[Element, number, Key[]][]} */
  const moving = [];
  const groups = film.map(({ id, x, y, kind, tracks }) => {
    const shown = tracks.filter((track) => !resting || lookAt(keysOf(track), LAST_BEAT)[0] > 0);
    if (shown.length === 0) return null;
    const group = add(svg, "g", { id, class: kind, transform: `translate(${x / 10} ${y / 10})` });
    for (const track of shown) {
      const name = track.kind === BOX ? "rect" : track.kind === TEXT ? "g" : "path";
      const element = add(group, name, { class: track.role });
      if (track.lettering) addLettering(element, track.lettering);
      const keys = keysOf(track);
      pose(element, track.kind, lookAt(keys, LAST_BEAT));
      if (keys.length > 1) moving.push([element, track.kind, keys]);
    }
    return group;
  });
  const seek = (/** @type {number} */ beat) =>
    moving.forEach(([element, kind, keys]) => pose(element, kind, lookAt(keys, beat)));
  return { groups, seek };
}

// The run

// An open frame holds back the load event, at which a browser prints a page or takes its picture.
const hold = /** @type {HTMLIFrameElement} */ (add(document.body, "iframe", { hidden: "" }));
hold.contentDocument?.open();
const recording = await readRecording().catch((error) => {
  hold.remove();
  throw error;
});
/** The states visited, from the first. Those after `at` are the way forward. */
let run = [recording.first];
let at = 0;
let zoom = 1;
/** Until the reader zooms, the page does. */
let isZoomed = false;
let frame = 0;
/** @type {Set<number>} */
const solved = new Set();

const isHeld = (/** @type {Move} */ move) => typeof run[at].state.next.get(move.name) === "object";

function whyUnheld(/** @type {Move} */ move) {
  const reason = run[at].state.next.get(move.name);
  return typeof reason === "string" ? reason : String(byId("unheld").textContent);
}

/** What the picture must hold by that step. It only grows, so that the picture keeps still. */
function boundsAt(/** @type {number} */ step) {
  return run
    .slice(0, step + 1)
    .reduce(
      (all, { bounds }) => all.map((n, i) => (i < 2 ? Math.min : Math.max)(n, bounds[i])),
      run[0].bounds,
    );
}

/** @type {(svg: Element, bounds: number[]) => void} */
function aim(svg, [left, top, right, bottom]) {
  const [width, height] = [right - left + 2 * MARGIN, bottom - top + 2 * MARGIN];
  const most = `calc(var(--zoom, 1) * ${MOST_SCALE * width}px)`;
  set(svg, { viewBox: `${left - MARGIN} ${top - MARGIN} ${width} ${height}` });
  set(svg, { style: `max-width: ${most}` });
}

/** Gives a new picture. With `fading`, the old one fades over it, and its traces with it. */
function clearStage(/** @type {boolean} */ fading) {
  const old = stage.firstElementChild;
  cancelAnimationFrame(frame);
  if (stage.querySelector(":focus-visible")) stage.focus({ preventScroll: true });
  stage.replaceChildren();
  const svg = add(stage, "svg", {});
  if (fading && old) {
    for (const group of old.children)
      for (const name of ["id", "class", "data-move", "tabindex", "role"])
        group.removeAttribute(name);
    stage.appendChild(old).classList.add("leaving");
    old.animate({ opacity: 0 }, { duration: 160, fill: "forwards" }).onfinish = () => old.remove();
  }
  return svg;
}

/** Lights up whatever in the picture can fire that move. */
function point(/** @type {Move[]} */ moves) {
  const { state, film, targets } = run[at];
  for (const [group, ...indices] of targets)
    document.getElementById(film[group].id)?.classList.toggle(
      "pointed",
      indices.some((i) => moves.includes(state.moves[i])),
    );
}

/** @type {(element: Element, moves: Move[]) => void} */
function offer(element, moves) {
  if (moves.length === 1) set(element, { "data-move": moves[0].name });
  for (const type of ["pointerenter", "focus"]) element.addEventListener(type, () => point(moves));
  for (const type of ["pointerleave", "blur"]) element.addEventListener(type, () => point([]));
  if (!moves.some(isHeld)) set(element, { "aria-disabled": "true" });
  const take = (/** @type {number} */ x, /** @type {number} */ y) =>
    moves.length === 1 ? fire(moves[0]) : choose(moves, x, y);
  element.addEventListener("click", (event) => {
    const { detail, clientX, clientY } = /** @type {MouseEvent} */ (event);
    // The second half of a double click would land on a move of the next state.
    if (detail < 2) take(clientX, clientY);
  });
  if (!stage.contains(element)) return;
  set(element, { tabindex: 0, role: "button" });
  element.addEventListener("keydown", (event) => {
    const { left, bottom } = element.getBoundingClientRect();
    if (!["Enter", " "].includes(/** @type {KeyboardEvent} */ (event).key)) return;
    event.preventDefault();
    take(left, bottom);
  });
}

/** Shows the current state at rest, with all that can be clicked. */
function rest(fading = false) {
  const { state, film, targets } = run[at];
  const svg = clearStage(fading);
  const { groups } = draw(svg, film, true);
  aim(svg, boundsAt(at));
  stage.classList.remove("moving");
  slider.valueAsNumber = LAST_BEAT;
  for (const [index, ...indices] of targets) {
    const group = groups[index];
    const moves = indices.map((i) => state.moves[i]);
    if (!group) continue;
    const line = group.querySelector(":scope > path")?.getAttribute("d");
    if (line) add(group, "path", { class: "reach", d: line });
    add(group, "title", {}).textContent = moves
      .slice(0, 8)
      .map((move) => (isHeld(move) ? move.sentence : `${move.sentence}. ${whyUnheld(move)}`))
      .join("\n");
    group.classList.add("target");
    offer(group, moves);
  }
  if (!stage.matches(":focus-visible")) return;
  /** @type {SVGElement | null} */
  const next = svg.querySelector(".target:not([aria-disabled])");
  next?.focus({ preventScroll: true });
}

/** Puts up the film of a step of the run, and gives the means to show it at any beat. */
function mount(/** @type {number} */ step, /** @type {boolean} */ fading) {
  const svg = clearStage(fading);
  const { seek } = draw(svg, run[step].film, false);
  const [from, to] = [boundsAt(step - 1), boundsAt(step)];
  const phase = LAST_BEAT / 4;
  stage.classList.add("moving");
  return (/** @type {number} */ beat) => {
    seek(beat);
    aim(svg, mix(from, to, Math.min(Math.max(beat / phase - 0.5, 0) / 1.5, 1)));
    slider.valueAsNumber = beat;
  };
}

/** @type {(step: number, backwards: boolean) => void} */
function play(step, backwards) {
  const seek = mount(step, !backwards);
  const start = performance.now();
  const tick = () => {
    const passed = (performance.now() - start) * (backwards ? REWIND_SPEED : 1);
    if (passed >= BEATS[LAST_BEAT]) return rest(backwards);
    const time = backwards ? BEATS[LAST_BEAT] - passed : passed;
    const next = BEATS.findIndex((end, beat) => beat > 0 && end >= time);
    seek(next - (BEATS[next] - time) / (BEATS[next] - BEATS[next - 1]));
    frame = requestAnimationFrame(tick);
  };
  tick();
}

/** Shows one of the notices, or none. */
function notify(id = "") {
  for (const notice of byId("notice").querySelectorAll("p")) notice.hidden = notice.id !== id;
  byId("notice").hidden = id === "";
}

/** @type {(parent: Element, label: Label) => void} */
function addLabel(parent, label) {
  const line = add(parent, "span", { class: "label" });
  for (const [text, style] of label)
    add(line, "span", { class: classesOf(style) }).textContent = text;
}

/** @type {(parent: Element, move: Move) => void} */
function addMove(parent, move) {
  const row = add(parent, "button", { class: "move", "aria-label": move.sentence });
  addLabel(row, [...move.ends, ["  ", 0], ...move.message]);
  offer(row, [move]);
  if (isHeld(move)) return addLabel(row, move.outcome);
  set(row, { class: "move beyond", "aria-label": `${move.sentence}. ${whyUnheld(move)}` });
  add(row, "small", {}).textContent = whyUnheld(move);
}

/** Those that the page holds come first. */
function inOrder(/** @type {Move[]} */ moves) {
  return [...moves.filter(isHeld), ...moves.filter((move) => !isHeld(move))];
}

function listMoves() {
  const moves = inOrder(run[at].state.moves);
  const focused = document.activeElement?.matches("aside .move:focus-visible");
  chooser.close();
  chooser.replaceChildren();
  for (const section of [byId("reactions"), byId("actions")]) {
    const list = /** @type {Element} */ (section.querySelector("div"));
    list.replaceChildren();
    for (const move of moves) if (move.isAction === (section.id === "actions")) addMove(list, move);
    section.hidden = list.childElementCount === 0;
  }
  if (focused)
    document
      .querySelector(/** @type {"button"} */ ("button.move, #back:enabled"))
      ?.focus({ preventScroll: true });
}

function listRun() {
  const strip = byId("run");
  const focused = strip.contains(document.activeElement);
  strip.replaceChildren();
  run.forEach(({ name, message }, step) => {
    if (Math.abs(step - at) > LISTED_STEPS) return;
    const chip = /** @type {HTMLElement} */ (add(strip, "button", {}));
    addLabel(chip, message);
    add(chip, step > 0 ? "small" : "span", {}).textContent = name || String(strip.dataset.start);
    chip.onclick = () => go(step);
    if (step !== at) return;
    set(chip, { "aria-current": "step" });
    if (focused) chip.focus();
  });
  const current = /** @type {HTMLElement} */ (strip.querySelector("[aria-current]"));
  strip.scrollLeft = current.offsetLeft + (current.offsetWidth - strip.clientWidth) / 2;
}

function drawLegend() {
  // Keys stay once they have been of use, but for the count of what is hidden.
  const earlier = run.slice(0, at).flatMap(({ legend }) => legend);
  const keys = new Set([...earlier.filter(({ rank }) => rank !== HIDDEN_KEY), ...run[at].legend]);
  byId("legend").replaceChildren();
  for (const { caption, film } of [...keys].sort((a, b) => a.rank - b.rank)) {
    const entry = add(byId("legend"), "li", {});
    draw(add(entry, "svg", { viewBox: "-21 -10 42 20", "aria-hidden": "true" }), film, true);
    entry.append(caption);
  }
}

function listTasks() {
  const list = /** @type {Element} */ (byId("tasks").lastElementChild);
  const count = solved.size;
  for (const task of run[at].state.met) solved.add(task);
  if (list.childElementCount > 0 && solved.size === count) return;
  byId("tasks").hidden = recording.tasks.length === 0;
  list.replaceChildren();
  recording.tasks.forEach((words, task) => {
    const item = add(list, "li", {});
    item.append(words);
    if (solved.has(task)) add(item, "strong", {}).textContent = `✓ ${byId("tasks").dataset.solved}`;
  });
}

/** Where the whole would be too small to read, it goes close to what has fired. */
function lookAtStep() {
  const view = byId("viewport");
  const [left, top, right, bottom] = boundsAt(at);
  const [width, height] = [right - left + 2 * MARGIN, bottom - top + 2 * MARGIN];
  const fit = Math.min(view.offsetWidth / width, view.offsetHeight / height);
  const isClose = at > 0 && fit < LEAST_SCALE && byId("figure").hidden;
  if (!isZoomed) zoom = isClose ? READABLE_SCALE / fit : 1;
  stage.style.setProperty("--zoom", String(zoom));
  const [x, y] = run[at].fired;
  const scale = Math.min(stage.offsetWidth / width, stage.offsetHeight / height, zoom * MOST_SCALE);
  view.scrollTo(
    (stage.offsetWidth - view.clientWidth) / 2 + (x - (left + right) / 2) * scale,
    (stage.offsetHeight - view.clientHeight) / 2 + (y - (top + bottom) / 2) * scale,
  );
}

/** Goes to a step of the run. A neighbouring one is played, unless it `jumps`. */
function go(/** @type {number} */ step, jumps = false) {
  if (!run[step]) return;
  const from = at;
  const { state } = run[(at = step)];
  byId("counts").textContent = state.counts;
  byId("sign").textContent = state.sign;
  byId("sign").classList.toggle("deadlock", state.isDeadlock);
  byId("remark").textContent = state.remark;
  byId("inputs").textContent = state.inputs;
  byId("deadlocked").hidden = !state.isDeadlock;
  byId("finished").hidden = state.moves.length > 0 || state.isDeadlock;
  byId("hint").hidden = at > 0 || state.moves.every((move) => move.isAction);
  button("back").disabled = button("restart").disabled = slider.disabled = at === 0;
  button("forward").disabled = at === run.length - 1;
  notify(state.moves.length > 0 && state.next.size === 0 ? "beyond" : "");
  if (jumps || calm.matches || Math.abs(at - from) !== 1) rest();
  else play(Math.max(at, from), at < from);
  listMoves();
  listRun();
  drawLegend();
  listTasks();
  lookAtStep();
  if (at !== from) document.querySelector("aside")?.scrollTo(0, 0);
  if (jumps) return;
  const address = new URL(location.href);
  const names = run.slice(1, at + 1).map(({ name }) => encodeURIComponent(name));
  // A scene may start further on, so its first state needs an address of its own.
  address.hash = names.join("/") || (scene ? "/" : "");
  if (address.hash !== location.hash) history.pushState(null, "", address);
}

/** Says why a move of the current state leads nowhere. */
function refuse(/** @type {Move} */ move) {
  const reason = run[at].state.next.get(move.name);
  chooser.close();
  byId("refusal").textContent = typeof reason === "string" ? reason : "";
  notify(reason ? "refusal" : run[at].state.next.size > 0 ? "unheld" : "beyond");
  byId("notice").scrollIntoView({ block: "nearest" });
}

function fire(/** @type {Move | undefined} */ move) {
  const arrival = move && run[at].state.next.get(move.name);
  if (typeof arrival !== "object") return move && refuse(move);
  if (run[at + 1] !== arrival) run = [...run.slice(0, at + 1), arrival];
  go(at + 1);
}

/** @type {(moves: Move[], x: number, y: number) => void} */
function choose(moves, clientX, clientY) {
  chooser.replaceChildren();
  for (const move of inOrder(moves)) addMove(chooser, move);
  chooser.style.left = chooser.style.top = "0";
  chooser.showModal();
  chooser.style.left = `${Math.max(0, Math.min(clientX, innerWidth - chooser.offsetWidth - 8))}px`;
  chooser.style.top = `${Math.max(0, Math.min(clientY + 16, innerHeight - chooser.offsetHeight - 8))}px`;
}

/** Makes these steps the run, as far as the page has them, and gives the first that it has not. */
function follow(/** @type {string[]} */ names) {
  run = [recording.first];
  for (const name of names) {
    const { moves, next } = run[run.length - 1].state;
    const called = (/** @type {string} */ text) =>
      moves.find((known) => [known.name, `${known.name}:${known.symbol}`].includes(text));
    // As on the command line, the receiver may come first if it does not send.
    const move = called(name) ?? called(name.replace(/^([^-:]+)-([^-:]+)/, "$2-$1"));
    const arrival = move && next.get(move.name);
    if (typeof arrival !== "object") return move ?? name;
    run.push(arrival);
  }
  return null;
}

function decode(/** @type {string} */ part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** Where the address is a start of the author's run, the rest of that lies ahead. */
function openAddress() {
  const start = recording.steps.slice(0, Number(scene?.dataset.start ?? 0));
  const named = location.hash.slice(1).split("/").filter(Boolean).map(decode);
  const wanted = location.hash === "" ? start : named;
  const isAuthors = recording.steps.length > 0 && wanted.every((n, i) => n === recording.steps[i]);
  // The browser's Back stays on the reader's own run, and keeps the way forward.
  if (!isAuthors && wanted.every((name, i) => name === run[i + 1]?.name))
    return go(wanted.length, true);
  const missing = follow(wanted);
  const step = run.length - 1;
  if (run.slice(1).every(({ name }, i) => name === recording.steps[i])) follow(recording.steps);
  go(step, true);
  byId("stray").textContent = typeof missing === "string" ? missing : "";
  if (typeof missing === "string") notify("astray");
  else if (missing) refuse(missing);
}

/** The author's run, if there is one, lies ahead again. */
function restart() {
  if (recording.steps.length === 0) return go(0);
  follow(recording.steps);
  at = 0;
  go(0);
}

function zoomBy(/** @type {number} */ factor) {
  const view = byId("viewport");
  const old = zoom;
  const [x, y] = [view.scrollLeft + view.clientWidth / 2, view.scrollTop + view.clientHeight / 2];
  zoom = Math.min(Math.max(zoom * factor, 1), 64);
  isZoomed = true;
  stage.style.setProperty("--zoom", String(zoom));
  view.scrollTo((x * zoom) / old - view.clientWidth / 2, (y * zoom) / old - view.clientHeight / 2);
}

function focusMove(/** @type {number} */ offset) {
  /** @type {HTMLElement[]} */
  const rows = [
    ...(chooser.open ? chooser : document).querySelectorAll(
      /** @type {"button"} */ ("button.move"),
    ),
  ];
  const index = rows.findIndex((row) => row === document.activeElement);
  rows.at(index < 0 ? Math.min(offset, 0) : (index + offset) % rows.length)?.focus();
}

/** Each scene is read when it is opened. */
function openScene(/** @type {number} */ number) {
  if (number >= 1 && number <= scenes.length) location.href = `?scene=${number}`;
}

function showScene() {
  const image = /** @type {HTMLImageElement} */ (byId("figure").firstElementChild);
  for (const [index, option] of [...scenes.options].entries())
    option.textContent = `${index + 1}. ${option.dataset.caption}`;
  scene.selected = true;
  scenes.onchange = () => openScene(scenes.selectedIndex + 1);
  button("earlier-scene").onclick = () => openScene(scene.index);
  button("later-scene").onclick = () => openScene(scene.index + 2);
  button("earlier-scene").disabled = scene.index === 0;
  button("later-scene").disabled = scene.index === scenes.length - 1;
  byId("caption").textContent = image.alt = String(scene.dataset.caption);
  byId("lecture").hidden = false;
  byId("figure").hidden = !scene.dataset.figure;
  if (scene.dataset.figure) image.src = `data:image/svg+xml;base64,${scene.dataset.figure}`;
  image.onclick = () =>
    image.style.setProperty(
      "--figure-zoom",
      image.width > 2 * byId("figure").offsetWidth ? "1" : "2.5",
    );
}

/** The keys count the rows that can be taken, as they are listed. */
function fireListed(/** @type {number} */ digit) {
  const held = run[at].state.moves.filter(isHeld);
  fire(
    [...held.filter((move) => !move.isAction), ...held.filter((move) => move.isAction)][digit - 1],
  );
}

/** @type {Record<string, () => void>} */
const KEYS = {
  ArrowLeft: () => go(at - 1),
  ArrowRight: () => go(at + 1),
  ArrowUp: () => focusMove(-1),
  ArrowDown: () => focusMove(1),
  Backspace: () => go(at - 1),
  PageUp: () => (at > 0 || !scene ? go(at - 1) : openScene(scene.index)),
  PageDown: () => (at < run.length - 1 || !scene ? go(at + 1) : openScene(scene.index + 2)),
  Home: restart,
  End: () => go(run.length - 1),
  "+": () => zoomBy(1.5),
  "-": () => zoomBy(1 / 1.5),
};
for (let digit = 1; digit <= 9; digit++) KEYS[digit] = () => fireListed(digit);

addEventListener("keydown", (event) => {
  const taken = event.target instanceof Element && event.target.matches("input, pre, select");
  if (
    (taken && event.key.length > 1) ||
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    !KEYS[event.key]
  )
    return;
  event.preventDefault();
  KEYS[event.key]();
});
addEventListener("popstate", openAddress);
night.addEventListener("change", () => go(at, true));
byId("restart").onclick = KEYS.Home;
byId("back").onclick = KEYS.ArrowLeft;
byId("forward").onclick = KEYS.ArrowRight;
byId("zoom-in").onclick = KEYS["+"];
byId("zoom-out").onclick = KEYS["-"];
chooser.onclick = () => chooser.close();
stage.addEventListener("click", (event) => event.target === stage && rest());
slider.oninput = () =>
  slider.valueAsNumber < LAST_BEAT ? mount(at, false)(slider.valueAsNumber) : rest();
slider.onpointerup = () => slider.blur();
slider.max = String(LAST_BEAT);
byId("model").textContent = recording.text;
for (const link of document.querySelectorAll(".download"))
  set(link, {
    href: URL.createObjectURL(new Blob([recording.download])),
    download: recording.file,
  });
if (scene) showScene();
openAddress();
hold.contentDocument?.close();
hold.remove();
