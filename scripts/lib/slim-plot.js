/** What Plot takes from D3 for maps and named colour schemes. No chart here uses them. */
const unused = /^(geo(?!(Path|Transform)$)|scheme|interpolate(?!(Number|Round|Rgb|Hsl|Hcl|Lab)$))[A-Z]\w*$/;

/**
 * Plot lists every projection and scheme in tables that tree-shaking cannot prune. This replaces
 * each with a function that says it was left out.
 * @returns {import("vite").Plugin}
 */
export function slimPlot() {
  return {
    name: "slim-plot",
    transform(code, id) {
      if (!id.endsWith("@observablehq/plot/dist/plot.js")) return undefined;
      // A number format takes long to make, and Plot makes one as it loads, though ticks have their own.
      const lazier = code.replace(
        "const number = formatNumber(locale);",
        "const number = (value) => formatNumber(locale)(value);",
      );
      return lazier.replace(/import \{ ([^}]*) \} from ['"]d3['"];/, (_, /** @type {string} */ list) => {
        const names = list.split(", ");
        const stubs = names.filter((name) => unused.test(name)).map((name) => `const ${name} = leftOut;`);
        return `import { ${names.filter((name) => !unused.test(name))} } from "d3";
          function leftOut() { throw new Error("This build of Plot has no maps or colour schemes."); }
          ${stubs.join("\n")}`;
      });
    },
  };
}
