// Plain JavaScript, since the build makes the single file with it, and so does the service worker when offline.

const scriptTag = /<script src="([\w.-]+)"><\/script>/g;

/**
 * The site's page with its scripts, icon and licences inside it.
 * @param {Record<string, string>} files The text of each of the site's files, by name.
 */
export function asSingleFile(files) {
  const notices = files["licences.txt"]?.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const page = files["index.html"] ?? "";
  // The frame's part would run, and the page has the site's own tags already.
  const late = Object.keys(files).filter((name) => /^part-(?!frame\.)/.test(name) && !page.includes(name));
  return page
    .replace(/<script src/, (first) => late.map((name) => `<script src="${name}"></script>`).join("") + first)
    .replace(/ *<link rel="manifest".*\n/, "")
    .replace("icon.svg", `data:image/svg+xml,${encodeURIComponent(files["icon.svg"] ?? "")}`)
    .replace("</main>", () => `</main>\n<pre hidden>${notices}</pre>`)
    .replace(scriptTag, (_, name) => (name in files ? `<script>${files[name]}</script>` : ""));
}
