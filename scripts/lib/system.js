import { existsSync, readFileSync } from "node:fs";
import { findProgram } from "./process.js";

/**
 * The kind of system, as far as it decides where packages come from. "debian" and "ubuntu" include
 * the systems that are built on them.
 * @returns {"debian" | "ubuntu" | "macos" | "other"}
 */
export function thisSystem() {
  if (process.platform === "darwin") return "macos";
  if (!findProgram("apt-get") || !existsSync("/etc/os-release")) return "other";
  const release = readFileSync("/etc/os-release", "utf8");
  if (/^ID(_LIKE)?=.*ubuntu/m.test(release)) return "ubuntu";
  return /^ID(_LIKE)?=.*debian/m.test(release) ? "debian" : "other";
}
