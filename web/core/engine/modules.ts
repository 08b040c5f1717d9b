// The page starts with the functions that common jobs run. Each of the others is a trap, until a call meets
// one. They are then fetched and put back, which gives the library's own module, byte for byte.

import packedCommon from "virtual:engine-common";
import { unpack } from "../../../wasm/library/unpack.js";
import { oldBrowser } from "../text/old-browser.js";
import { restored } from "./sections.js";

let commonBytes: Promise<Uint8Array<ArrayBuffer>> | undefined;
let common: Promise<WebAssembly.Module> | undefined;
let whole: Promise<WebAssembly.Module> | undefined;
let isWholeReady = false;

function unpackCommon(): Promise<Uint8Array<ArrayBuffer>> {
  commonBytes ??= unpack(packedCommon);
  return commonBytes;
}

async function compileCommon(): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(await unpackCommon());
  } catch {
    throw new Error(oldBrowser);
  }
}

async function compileWhole(): Promise<WebAssembly.Module> {
  try {
    const { default: rest } = await import("virtual:engine-rest");
    const module = await WebAssembly.compile(restored(await unpackCommon(), await unpack(rest)));
    isWholeReady = true;
    return module;
  } catch (error) {
    whole = undefined;
    throw error;
  }
}

/** The whole engine if that is asked for or is here already, and otherwise the common part. */
export function moduleFor(needsWhole: boolean): { module: Promise<WebAssembly.Module>; isWhole: boolean } {
  if (needsWhole || isWholeReady) {
    whole ??= compileWhole();
    return { module: whole, isWhole: true };
  }
  common ??= compileCommon();
  return { module: common, isWhole: false };
}
