import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { yamlModule } from "./scripts/yaml-module.mjs";

export default defineConfig({
  plugins: [{ name: "yaml", transform: (text, id) => (id.endsWith(".yaml") ? yamlModule(text) : null) }],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/browser/**"],
    setupFiles: ["test/support/seed.ts"],
    maxWorkers: availableParallelism(),
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
