import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import { test } from "node:test";
import { patc, startSimulator } from "./simulator.js";

const UPGRADE = [
  "Connection: Upgrade",
  "Upgrade: websocket",
  "Sec-WebSocket-Version: 13",
  "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
];

/** @param {URL} url @param {string[]} lines */
function sendRequest(url, lines) {
  const socket = net.connect(Number(url.port), "127.0.0.1");
  socket.write([...lines, "", ""].join("\r\n"));
  return socket;
}

/** @param {URL} url @param {string[]} lines */
async function statusOf(url, lines) {
  const socket = sendRequest(url, lines);
  const [head] = await once(socket, "data");
  socket.destroy();
  return Number(String(head).split(" ")[1]);
}

test("serves each file of the console as it is in the tree", async (t) => {
  const { url } = await startSimulator(t);
  const page = await (await fetch(url)).text();
  const paths = [...page.matchAll(/(?:src|href)="(.*?)"/g)].map(([, path]) => path);
  assert.ok(paths.length > 20);
  for (const path of ["index.html", ...paths]) {
    const source = new URL(`../../../firmware/console/${path}`, import.meta.url);
    assert.equal(await (await fetch(new URL(path, url))).text(), fs.readFileSync(source, "utf8"));
  }
});

test("refuses other hosts, origins, methods and paths", async (t) => {
  const url = new URL((await startSimulator(t)).url);
  const host = `Host: ${url.host}`;
  for (const [status, request, ...headers] of [
    [200, "GET /?x", `Host: localhost:${url.port}`],
    [101, "GET /link", host, `Origin: ${url.origin}`, ...UPGRADE],
    [403, "GET /"],
    [403, "GET /", `Host: localhost.example:${url.port}`],
    [403, "GET /link", "Host: example.invalid", "Origin: http://example.invalid", ...UPGRADE],
    [403, "GET /link", host, "Origin: http://127.0.0.1:1", ...UPGRADE],
    [403, "GET /panels", host, "Origin: null", ...UPGRADE],
    [405, "POST /", host],
    [404, "GET /link", host],
    [404, "GET /../CMakeLists.txt", host],
  ]) {
    assert.equal(
      await statusOf(url, [`${request} HTTP/1.1`, ...headers]),
      status,
      `${request} ${headers}`,
    );
  }
});

test("outlives clients that stall, vanish or send noise", async (t) => {
  const simulator = await startSimulator(t);
  const url = new URL(simulator.url);
  const openSocket = async (path) => {
    const socket = sendRequest(url, [`GET ${path} HTTP/1.1`, `Host: ${url.host}`, ...UPGRADE]);
    t.after(() => socket.destroy());
    await once(socket, "data");
    return socket.on("error", () => {}).pause();
  };
  await openSocket("/panels");
  await once(sendRequest(url, ["\x01\x02 noise"]).resume(), "close");

  // The start of an upload keeps the controller busy, until its sender is known to have gone.
  const uploader = await openSocket("/link");
  uploader.end(Buffer.of(0x82, 0x80 + 11, 0, 0, 0, 0, 0x85, 0, 0, 9, 0, 0, 0, 0, 0, 0, 0));
  await once(uploader.resume(), "close");
  assert.match(patc("arena", "--host", `127.0.0.1:${simulator.port}`, "play", "1"), /^playing/);
  assert.equal((await fetch(url)).status, 200);
});
