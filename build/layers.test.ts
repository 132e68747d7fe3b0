import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { ORDERS } from '../eslint.config.js';

const eslint = new ESLint({ cwd: fileURLToPath(new URL('..', import.meta.url)) });

async function isRefused(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.some(({ ruleId }) => /^(no-restricted-|layers)/.test(ruleId));
}

it.each([
  ['core/slicing/a.ts', "import '../../native-workers/threads/pool.ts'"],
  ['core/a.ts', "import 'node:fs'"],
  ['core/a.ts', "import('fs')"],
  ['core/a.ts', 'document.title'],
  ['native-workers/a.ts', "import('../cli/output.ts')"],
  ['native-workers/a.ts', "import 'electron'"],
  ['cli/a.ts', "export * from '../electron/menu.ts'"],
  ['electron/a.ts', "import type { A } from '../renderer/main.ts'"],
  ['renderer/a.ts', "import { Pool } from '../native-workers/threads/pool.ts'"],
  ['renderer/scene/A.vue', `<script setup lang="ts">import { a } from '../../core/geometry/clipper.ts'</script>`],
  ['renderer/a.ts', "import type { Stack } from '../core/toolpaths/stacks/stack.ts'"],
  ['core/slicing/a.ts', "import type { Layer } from '../layering/layers.ts'"],
  ['core/profiles/a.ts', "import('../gcode-writing/sequences.ts')"],
  ['core/data/a.ts', "type A = import('../searching/steps.ts').StepName"],
  ['core/toolpaths/lines/a.ts', "export * from '../routing/pen.ts'"],
  ['core/reports/a.ts', "import '../searching/search.ts'"],
  ['core/unlisted/a.ts', "import '../basics/errors.ts'"],
  ['native-workers/storage/a.ts', "import '../threads/pool.ts'"],
  ['native-workers/bridge/a.ts', "import 'node:fs'"],
])('the linter refuses, in %s, %s', async (path, code) => expect(await isRefused(path, code)).toBe(true));

it.each([
  ['cli/a.ts', "import '../native-workers/threads/pool.ts'"],
  ['renderer/a.ts', "import type { Service } from '../native-workers/bridge/bridge.ts'"],
  ['renderer/a.ts', "import { formatDuration } from '../core/basics/format.ts'"],
])('the linter allows, in %s, %s', async (path, code) => expect(await isRefused(path, code)).toBe(false));

it.each(Object.entries(ORDERS))('the order of %s names its folders, and the manual shows it', (parent, order) => {
  const folders = readdirSync(new URL(`../${parent}`, import.meta.url)).filter((name) => name !== 'testing');
  expect(order.toSorted()).toEqual(folders.toSorted());
  const manual = readFileSync(new URL('../docs/architecture.md', import.meta.url), 'utf8');
  const section = manual.split(/^#+ /m).find((text) => text.startsWith(`Inside \`${parent}/\``));
  expect([...section.matchAll(/^\| `([\w-]+)`/gm)].map((row) => row[1])).toEqual(order);
});
