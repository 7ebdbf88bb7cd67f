// What the browser's tests share: ramify-cli, scratch files, and pages that may not use the network.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "ramify-"));
const executablePath =
  process.env.RAMIFY_BROWSER ??
  process.env.PATH.split(delimiter)
    .map((place) => join(place, "chromium"))
    .find(existsSync);
const browser = await chromium.launch({
  executablePath,
  args: ["--disable-gpu", "--disable-quic"],
});
let count = 0;

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export const example = (name) => join(root, "data/examples", name);

export function model(text, name = `${count++}.vccts`) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export function cli(...words) {
  const options = { encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 };
  return execFileSync(join(root, "_build/app/ramify-cli"), words, options);
}

/** The address of a new hand-out. */
export function handout(...words) {
  const path = join(folder, `${count++}.html`);
  cli("export", ...words, "-o", path);
  return pathToFileURL(path).href;
}

/** Opens a page, without motion unless asked. An error or a request in it fails the test. */
export async function open(test, address, options = {}) {
  const context = await browser.newContext({ reducedMotion: "reduce", offline: true, ...options });
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on(
    "request",
    (request) => /^(file|blob|data):/.test(request.url()) || faults.push(request.url()),
  );
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address);
  assert.equal(await page.locator("#stage svg").count(), 1);
  return page;
}

export const addressOf = (steps) => steps.map(encodeURIComponent).join("/");
export const stepsOf = (page) =>
  page.evaluate(() => location.hash.slice(1).split("/").filter(Boolean).map(decodeURIComponent));

/** That attribute of each element that matches, sorted. */
export const all = (page, selector, name) =>
  page.$$eval(selector, (found, key) => found.map((one) => one.getAttribute(key)).sort(), name);

export const atRest = (page) =>
  page.waitForFunction(() => !document.querySelector("#stage.moving, .leaving"));
