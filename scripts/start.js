await import("./build.js");
await import("../bin/variate-lab.js");

export {};
