import { buildProduct } from "./lib/product.js";
import { setUp } from "./lib/setup.js";

setUp("build");
await buildProduct();
