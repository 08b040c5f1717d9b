import { launch } from "puppeteer-core";
import { type Driver, type Launch, viewport } from "./driver.js";

/** Stock Firefox, over WebDriver BiDi. Puppeteer's profile turns off updates and telemetry. */
export async function startFirefox({ program, folder, proxyPort }: Launch): Promise<Driver> {
  const browser = await launch({
    browser: "firefox",
    executablePath: program,
    env: { ...process.env, HOME: folder },
    defaultViewport: viewport,
    timeout: 100_000,
    extraPrefsFirefox: {
      "network.proxy.type": 1,
      "network.proxy.http": "127.0.0.1",
      "network.proxy.http_port": proxyPort,
      "network.proxy.ssl": "127.0.0.1",
      "network.proxy.ssl_port": proxyPort,
      "network.proxy.allow_bypass": false,
      "network.proxy.failover_direct": false,
      "network.dns.disabled": true,
      "network.trr.mode": 5,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "dom.push.connection.enabled": false,
    },
  });
  const page = await browser.newPage();
  let frame = page.mainFrame();
  return {
    async go(url) {
      await page.goto(url, { timeout: 0 });
      frame = page.mainFrame();
    },
    async enterFrame() {
      frame = await page.waitForFrame((other) => other !== page.mainFrame());
    },
    evaluate: (expression) => frame.evaluate(expression),
    type: (keys) => page.keyboard.type(keys),
    click: (x, y) => page.mouse.click(x, y),
    screenshot: () => page.screenshot({ encoding: "base64" }),
    close: () => browser.close(),
  };
}
