import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import { expect, it } from 'vitest';

const eslint = new ESLint({ cwd: fileURLToPath(new URL('..', import.meta.url)) });

async function isRefused(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.some(({ ruleId }) => ruleId?.startsWith('no-restricted-'));
}

it.each([
  ['core/slicing/a.ts', "import '../../native-workers/pool.ts'"],
  ['core/a.ts', "import 'node:fs'"],
  ['core/a.ts', "import('fs')"],
  ['core/a.ts', 'document.title'],
  ['native-workers/a.ts', "import('../cli/output.ts')"],
  ['native-workers/a.ts', "import 'electron'"],
  ['cli/a.ts', "export * from '../electron/menu.ts'"],
  ['electron/a.ts', "import type { A } from '../renderer/main.ts'"],
  ['renderer/a.ts', "import { Pool } from '../native-workers/pool.ts'"],
  ['renderer/scene/A.vue', `<script setup lang="ts">import { a } from '../../core/geometry/clipper.ts'</script>`],
])('the linter refuses, in %s, %s', async (path, code) => expect(await isRefused(path, code)).toBe(true));

it.each([
  ['cli/a.ts', "import '../native-workers/pool.ts'"],
  ['renderer/a.ts', "import type { Service } from '../native-workers/bridge.ts'"],
  ['renderer/a.ts', "import { formatDuration } from '../core/text/format.ts'"],
])('the linter allows, in %s, %s', async (path, code) => expect(await isRefused(path, code)).toBe(false));
