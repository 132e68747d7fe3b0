import { builtinModules } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import ts from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

const folders = (...names) => ({
  regex: `^(\\./)?(\\.\\./)+(${names.join('|')})/`,
  message: 'Imports point down: renderer | electron, cli -> native-workers -> core.',
});
const NODE = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'This layer runs without Node.' };
const ELECTRON = { regex: '^electron(/|$)', message: 'Only electron/ may use Electron.' };
const PAGE_LIBRARIES = { regex: '^(vue|pinia|chart\\.js|@babylonjs)(/|$)', message: 'Only renderer/ draws.' };
const TOOLING = ['bench', 'build', 'e2e'];

/** Each folder imports only from those before it, types included. docs/architecture.md says what each is for. */
export const ORDERS = {
  core: [
    ...['basics', 'geometry', 'decoding', 'data', 'pictures', 'profiles'],
    ...[
      'reading',
      'orienting',
      'arranging',
      'slicing',
      'layering',
      'toolpaths',
      'gcode-writing',
      'gcode-reading',
      'estimating',
    ],
    ...['calibrating', 'jobs', 'importing', 'searching', 'plating', 'handoff', 'reports'],
  ],
  'core/toolpaths': ['lines', 'support', 'areas', 'stacks', 'routing'],
  'native-workers': ['bridge', 'storage', 'hosts', 'threads', 'service'],
};

/** All that the page may load of the engine. So these import only from each other. */
const PAGE_FOLDERS = ['core/basics', 'core/data', 'core/pictures', 'core/reports', 'native-workers/bridge'];

const isIn = (path, folder) => path.startsWith(`${folder}/`);
const isForPage = (path) => PAGE_FOLDERS.some((folder) => isIn(path, folder));

function orderFault(from, to) {
  for (const [parent, order] of Object.entries(ORDERS)) {
    if (!isIn(from, parent) || !isIn(to, parent)) continue;
    const [own, other] = [from, to].map((path) => order.findIndex((name) => isIn(path, `${parent}/${name}`)));
    if (own < 0 || other < 0) return `Every file in ${parent}/ belongs in a folder listed in eslint.config.js.`;
    if (other > own) return `${order[own]} comes before ${order[other]} in ${parent}/, so it cannot import from it.`;
  }
  const isEngine = isIn(to, 'core') || isIn(to, 'native-workers');
  if ((isIn(from, 'renderer') || isForPage(from)) && isEngine && !isForPage(to)) {
    return `The page, and all that it loads, imports only from ${PAGE_FOLDERS.join(', ')}.`;
  }
}

const fromRoot = (path) => relative(fileURLToPath(new URL('.', import.meta.url)), path).replaceAll(sep, '/');

/** By resolved path, as a pattern cannot tell core/data from another folder of that name. */
const orderRule = {
  create(context) {
    const check = ({ source }) => {
      if (!source?.value?.startsWith?.('.')) return;
      const target = resolve(dirname(context.filename), source.value);
      const message = orderFault(fromRoot(context.filename), fromRoot(target));
      if (message) context.report({ node: source, message });
    };
    return { 'ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};

const LAYER_PLUGIN = { rules: { order: orderRule } };

/** Each layer, and what it may not import. */
const LAYERS = {
  core: [folders('native-workers', 'cli', 'electron', 'renderer', ...TOOLING), ELECTRON, PAGE_LIBRARIES, NODE],
  'native-workers': [folders('cli', 'electron', 'renderer', ...TOOLING), ELECTRON, PAGE_LIBRARIES],
  cli: [folders('electron', 'renderer', ...TOOLING), ELECTRON, PAGE_LIBRARIES],
  electron: [folders('cli', 'renderer', ...TOOLING), PAGE_LIBRARIES],
  renderer: [folders('cli', 'electron', ...TOOLING), ELECTRON, NODE],
};

const layerRules = (patterns) => ({
  'no-restricted-imports': ['error', { patterns }],
  // The rule above does not see import().
  'no-restricted-syntax': [
    'error',
    ...patterns.map(({ regex, message }) => ({
      selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
      message,
    })),
  ],
});

export default defineConfig(
  globalIgnores(['dist', 'dist-*', 'release', 'test-results', 'playwright-report']),
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  {
    rules: {
      // The type checker knows every global.
      'no-undef': 'off',
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.{ts,vue}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  Object.entries(LAYERS).map(([layer, patterns]) => ({
    files: [`${layer}/**/*.{ts,vue}`],
    ignores: TESTS,
    plugins: { layers: LAYER_PLUGIN },
    rules: { ...layerRules(patterns), 'layers/order': 'error' },
  })),
  { files: ['native-workers/bridge/**/*.ts'], ignores: TESTS, rules: layerRules([...LAYERS['native-workers'], NODE]) },
  {
    files: ['core/**/*.ts'],
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'fetch', 'process', 'Buffer'] },
  },
);
