import javascript from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const ELECTRON = { regex: '^electron($|/)', message: 'Only electron/shell imports Electron.' };
const NODE = { regex: '^node:', message: 'This layer does not depend on Node.' };

/** Imports point one way: shell and cli → host → store, formats, link → engine → shared ← renderer. */
function layer(folder, forbiddenLayers, ...otherPatterns) {
  const upward = {
    regex: `^(\\.\\./)+(electron/)?(${forbiddenLayers.join('|')})/`,
    message: `${folder} may not import that layer; see docs/architecture.md.`,
  };
  return {
    files: [`${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [upward, ...otherPatterns] }] },
  };
}

const ABOVE_ADAPTERS = ['renderer', 'shell', 'cli', 'host'];
/** What each folder of the engine may import. */
const ENGINE_LAYERS = {
  corridor: [],
  train: ['corridor'],
  supply: ['corridor'],
  planning: ['supply', 'train', 'corridor'],
  simulation: ['supply', 'train', 'corridor'],
  centre: ['planning', 'supply', 'train', 'corridor'],
  analysis: ['centre', 'simulation', 'planning', 'supply', 'train', 'corridor'],
};

export default defineConfig(
  { ignores: ['dist', 'release', 'coverage'] },
  javascript.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  { files: ['renderer/**', 'test/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' },
  },
  {
    files: ['{electron,renderer,shared}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layer('shared', ['electron', 'renderer'], ELECTRON, NODE),
  layer('renderer', ['electron'], ELECTRON, NODE),
  ...Object.entries(ENGINE_LAYERS).map(([folder, below]) => {
    const others = Object.keys(ENGINE_LAYERS).filter((other) => other !== folder && !below.includes(other));
    return layer(
      `electron/engine/${folder}`,
      [...ABOVE_ADAPTERS, 'store', 'formats', 'link', ...others],
      ELECTRON,
      NODE,
    );
  }),
  layer('electron/store', [...ABOVE_ADAPTERS, 'formats', 'link'], ELECTRON),
  layer('electron/formats', [...ABOVE_ADAPTERS, 'store', 'link'], ELECTRON),
  layer('electron/link', [...ABOVE_ADAPTERS, 'store', 'formats'], ELECTRON),
  layer('electron/host', ['renderer', 'shell', 'cli'], ELECTRON),
  layer('electron/cli', ['renderer', 'shell'], ELECTRON),
  layer('electron/shell', ['renderer']),
  {
    files: ['electron/engine/**'],
    rules: {
      'no-restricted-globals': ['error', 'Date', 'performance', 'process', 'setTimeout', 'setInterval'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Pass a seed in.' }],
    },
  },
);
