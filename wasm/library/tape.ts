// The JavaScript half of the format in wasm/bindings/tape.hpp.

import type { Bindings } from "#glue";
import { InputError } from "./input-error.js";

const OTHER = 0;
const NUMBER = 1;
const BOOLEAN = 2;
const TEXT = 3;
const NAME = 4;
const LIST = 5;
const OBJECT = 6;
const BOUNDED = 8;
const PROVEN = 9;

// Each is past what the engine accepts, so that the engine makes the complaint and names the field.
const DEEPEST = 7;
const LONGEST_LIST = 50_001;
const LONGEST_TEXT = 1_001;
const MOST_SLOTS = 4_000_000;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** Writes arguments into the engine's memory. */
export class TapeWriter {
  readonly #bindings: Bindings;
  readonly #memory: WebAssembly.Memory;
  #slots = new Float64Array();
  #text = new Uint8Array();
  #slotCapacity = 4096;
  #textCapacity = 4096;
  #slot = 0;
  #byte = 0;

  constructor(bindings: Bindings, memory: WebAssembly.Memory) {
    this.#bindings = bindings;
    this.#memory = memory;
  }

  write(values: readonly unknown[]): void {
    // A view is emptied when the memory grows.
    if (this.#slots.length === 0) this.#reserve();
    this.#slot = 0;
    this.#byte = 0;
    for (const value of values) this.#put(value, 0);
    // Writes past the end of a view are dropped, so a tape that did not fit is written again.
    if (this.#slot > this.#slots.length || this.#byte > this.#text.length) {
      this.#slotCapacity = Math.max(this.#slotCapacity, 2 * this.#slot);
      this.#textCapacity = Math.max(this.#textCapacity, 2 * this.#byte);
      this.#reserve();
      this.write(values);
    }
  }

  #reserve(): void {
    const slots = this.#bindings.reserveSlots(this.#slotCapacity);
    const text = this.#bindings.reserveText(this.#textCapacity);
    this.#slots = new Float64Array(this.#memory.buffer, slots, this.#slotCapacity);
    this.#text = new Uint8Array(this.#memory.buffer, text, this.#textCapacity);
  }

  #start(tag: number, first: number, second: number): void {
    const slot = this.#slot;
    this.#slots[slot] = tag;
    this.#slots[slot + 1] = first;
    this.#slots[slot + 2] = second;
    this.#slot = slot + 3;
  }

  #put(value: unknown, depth: number): void {
    if (typeof value === "number") this.#start(NUMBER, value, 0);
    else if (typeof value === "string") this.#putText(value);
    else if (typeof value === "boolean") this.#start(BOOLEAN, value ? 1 : 0, 0);
    else if (typeof value === "object" && value !== null && depth < DEEPEST) this.#putEntries(value, depth);
    else this.#start(OTHER, 0, 0);
  }

  #putText(value: string): void {
    const text = this.#text;
    const start = this.#byte;
    let length = Math.min(value.length, LONGEST_TEXT);
    let bits = 0;
    for (let index = 0; index < length; index++) {
      const code = value.charCodeAt(index);
      bits |= code;
      text[start + index] = code;
    }
    if (bits > 127) {
      const bytes = encoder.encode(value.slice(0, length));
      length = bytes.length;
      if (start + length <= text.length) text.set(bytes, start);
    }
    this.#byte = start + length;
    this.#start(TEXT, start, length);
  }

  #putEntries(value: object, depth: number): void {
    if (this.#slot > MOST_SLOTS || this.#byte > 8 * MOST_SLOTS) {
      throw new InputError("request", "request must hold fewer than a million values.");
    }
    const start = this.#slot;
    let count = 0;
    if (value instanceof Float64Array) {
      this.#start(LIST, 0, 0);
      const length = Math.min(value.length, LONGEST_LIST);
      for (; count < length; count++) this.#start(NUMBER, value[count] as number, 0);
    } else if (Array.isArray(value)) {
      this.#start(LIST, 0, 0);
      const length = Math.min(value.length, LONGEST_LIST);
      for (; count < length; count++) this.#put(value[count], depth + 1);
    } else {
      this.#start(OBJECT, 0, 0);
      for (const key in value) {
        const member: unknown = (value as Record<string, unknown>)[key];
        if (member === undefined) continue;
        this.#putText(key);
        this.#put(member, depth + 1);
        if (++count === LONGEST_LIST) break;
      }
    }
    this.#slots[start + 1] = count;
    this.#slots[start + 2] = this.#slot;
  }
}

/** Reads a reply out of the engine's memory. */
export class TapeReader {
  readonly #memory: WebAssembly.Memory;
  readonly #names = new Map<number, string>();
  #heap = new Float64Array();
  #slot = 0;
  #textAddress = 0;

  constructor(memory: WebAssembly.Memory) {
    this.#memory = memory;
  }

  read(address: number): unknown {
    if (this.#heap.length === 0) this.#heap = new Float64Array(this.#memory.buffer);
    this.#slot = address >>> 3;
    const failed = this.#take() === 1;
    this.#textAddress = this.#take();
    const value = this.#value();
    if (!failed) return value;
    const { field, message } = value as { field: string; message: string };
    throw new InputError(field, message);
  }

  #take(): number {
    return this.#heap[this.#slot++] as number;
  }

  #decode(address: number, length: number): string {
    return decoder.decode(new Uint8Array(this.#memory.buffer, address, length));
  }

  #name(address: number, length: number): string {
    let name = this.#names.get(address);
    if (name?.length !== length) {
      name = this.#decode(address, length);
      this.#names.set(address, name);
    }
    return name;
  }

  #value(): unknown {
    const tag = this.#take() | 0;
    const first = this.#take();
    const second = this.#take();
    switch (tag) {
      case NUMBER:
        return first;
      case BOOLEAN:
        return first === 1;
      case TEXT:
        return this.#decode(this.#textAddress + first, second);
      case NAME:
        return this.#name(first | 0, second);
      case BOUNDED:
      case PROVEN:
        return {
          price: first,
          error: second,
          errorKind: "bound",
          proven: tag === PROVEN,
          algorithm: this.#value(),
          warnings: [],
        };
      case OBJECT: {
        const object: Record<string, unknown> = {};
        for (let index = 0; index < first; index++) object[this.#value() as string] = this.#value();
        return object;
      }
      default: {
        const list: unknown[] = [];
        for (let index = 0; index < first; index++) list.push(tag === LIST ? this.#value() : this.#take());
        return list;
      }
    }
  }
}
