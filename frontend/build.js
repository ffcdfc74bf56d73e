// Bundles the panel, the card and their texts into the integration's `www` folder.

import { build } from "esbuild";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";

const ROOT = join(import.meta.dirname, "..");
const TEXTS = join(ROOT, "texts");
const WWW = join(ROOT, "custom_components", "hemopt", "www");

const read = (...path) => parse(readFileSync(join(TEXTS, ...path), "utf8"));

const texts = {
  name: "texts",
  setup(bundler) {
    bundler.onResolve({ filter: /^hemopt:texts$/ }, ({ path }) => ({ path, namespace: "texts" }));
    bundler.onLoad({ filter: /./, namespace: "texts" }, () => {
      const kinds = readdirSync(join(TEXTS, "reasons")).sort();
      const reasons = Object.assign({}, ...kinds.map((file) => read("reasons", file)));
      return { contents: JSON.stringify({ panel: read("panel.yaml"), reasons }), loader: "json" };
    });
  },
};

rmSync(WWW, { recursive: true, force: true });
await build({
  absWorkingDir: import.meta.dirname,
  entryPoints: { hemopt: "src/main.ts" },
  // Each name holds a hash of the contents, so browsers may keep the files for good.
  entryNames: "[name]-[hash]",
  chunkNames: "parts/[name]-[hash]",
  outdir: WWW,
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  plugins: [texts],
});
