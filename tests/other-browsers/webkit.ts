import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { vi } from "vitest";
import { type Driver, type Launch, viewport } from "./driver.js";

const enterKey = "\uE007";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK, over plain WebDriver. It has no headless mode, so it gets a display of its own. */
export async function startWebKit({ program, folder, proxyPort }: Launch): Promise<Driver> {
  const port = await freePort();
  const screen = "--server-args=-screen 0 1400x1000x24";
  const command = ["xvfb-run", "--auto-servernum", screen, program, "--host=127.0.0.1", `--port=${port}`];
  // The shell ends its own process group when its input closes, as it does however the tests end.
  const group = spawn("sh", ["-c", '"$@" & read -r line; kill 0', "sh", ...command], {
    // Nothing of the user's desktop is passed on.
    env: {
      PATH: process.env.PATH,
      HOME: folder,
      TMPDIR: folder,
      LANG: "C.UTF-8",
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
      DBUS_SYSTEM_BUS_ADDRESS: "disabled:",
      NO_AT_BRIDGE: "1",
      // Compositing is slow with no graphics card, but without it a screenshot may never return.
      WEBKIT_DISABLE_COMPOSITING_MODE: process.env.VARIATE_SCREENSHOTS ? undefined : "1",
    },
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  const ended = once(group, "exit");
  const stop = () => group.stdin.end();

  let address = `http://127.0.0.1:${port}`;
  async function send<Value>(method: string, path: string, body?: object): Promise<Value> {
    const signal = AbortSignal.timeout(60_000);
    const response = await fetch(address + path, { method, body: body && JSON.stringify(body), signal });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error}. ${value.message}`);
    return value;
  }
  const post = (path: string, body: object) => send<void>("POST", path, body);

  try {
    await vi.waitFor(() => send("GET", "/status"), { timeout: 60_000, interval: 100 });
    const host = `127.0.0.1:${proxyPort}`;
    const proxy = { proxyType: "manual", httpProxy: host, sslProxy: host, noProxy: ["127.0.0.1"] };
    const capabilities = { alwaysMatch: { proxy } };
    const { sessionId } = await send<{ sessionId: string }>("POST", "/session", { capabilities });
    address += `/session/${sessionId}`;
    await post("/window/rect", viewport);
  } catch (error) {
    stop();
    throw error;
  }

  return {
    go: (url) => post("/url", { url }),
    enterFrame: () => post("/frame", { id: 0 }),
    evaluate: (expression) => send("POST", "/execute/sync", { script: `return ${expression}`, args: [] }),
    type(keys) {
      const actions = [...keys.replaceAll("\n", enterKey)].flatMap((value) => [
        { type: "keyDown", value },
        { type: "keyUp", value },
      ]);
      return post("/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
    },
    click(x, y) {
      const actions = [
        { type: "pointerMove", x, y },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ];
      return post("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
    screenshot: () => send("GET", "/screenshot"),
    async close() {
      await send("DELETE", "").finally(stop);
      await ended;
    },
  };
}
