import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** One of the files, written by real CAD programs, that the STEP reader's package ships. */
export const stepSample = (path) =>
  readFileSync(createRequire(import.meta.url).resolve(`occt-import-js/test/testfiles/${path}`));
