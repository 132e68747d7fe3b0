import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/;

function noticeOf(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8').trim();
  const { name, version, license, author } = JSON.parse(read('package.json'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  // Some packages keep their notice in the README.
  const inReadme = (): string =>
    /^#+ licen[cs]e\s([^]*)/im.exec(read('README.md'))?.[1].trim() ?? `By ${author?.name ?? author}.`;
  const texts = files.length > 0 ? files.map(read) : [inReadme()];
  return [`## ${name} ${version} (${license?.type ?? license})`, ...texts].join('\n\n');
}

/** Vite's own `build.license` throws on older packages, whose `license` is an object. */
export const licenceNotices: Plugin = {
  name: 'licence-notices',
  generateBundle(_options, bundle) {
    const modules = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
    const folders = new Set(modules.flatMap((id) => PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0] ?? []));
    const source = `${[...folders].sort().map(noticeOf).join('\n\n')}\n`;
    this.emitFile({ type: 'asset', fileName: 'licences.txt', source });
  },
};
