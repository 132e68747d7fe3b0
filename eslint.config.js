import { builtinModules } from 'node:module';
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

/** The page may run these small helpers. From the rest of the engine it takes only types. */
const PAGE_HELPERS = [
  'core/errors',
  'core/estimating/files/feature-names',
  'core/gcode/render-pose',
  'core/orienting/pose',
  'core/profiles/(job|bed|setting-limits|printer-file)',
  'core/reading/(units|limits)',
  'core/searching/variant',
  'core/text/(format.*|phrases|variant-table)',
  'core/toolpaths/moves',
  'native-workers/wire',
];
const ENGINE = {
  regex: `^(\\.\\./)+(?!(${PAGE_HELPERS.join('|')})\\.ts$)(core|native-workers)/`,
  allowTypeImports: true,
  message: 'The page knows only the typed bridge and plain types.',
};

/** Each layer, and what it may not import. */
const LAYERS = {
  core: [folders('native-workers', 'cli', 'electron', 'renderer', ...TOOLING), ELECTRON, PAGE_LIBRARIES, NODE],
  'native-workers': [folders('cli', 'electron', 'renderer', ...TOOLING), ELECTRON, PAGE_LIBRARIES],
  cli: [folders('electron', 'renderer', ...TOOLING), ELECTRON, PAGE_LIBRARIES],
  electron: [folders('cli', 'renderer', ...TOOLING), PAGE_LIBRARIES],
  renderer: [folders('cli', 'electron', ...TOOLING), ELECTRON, NODE, ENGINE],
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
    rules: layerRules(patterns),
  })),
  {
    files: ['core/**/*.ts'],
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'fetch', 'process', 'Buffer'] },
  },
);
