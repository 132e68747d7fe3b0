import { InputError } from '../basics/errors.ts';
import { decodeText } from '../decoding/decode.ts';
import { isZip } from '../decoding/zip.ts';
import { hasBinaryStlLength } from './meshes/stl.ts';

export type Format = 'binary-stl' | 'ascii-stl' | 'obj' | '3mf' | 'step' | 'contours';

const FORMATS_BY_EXTENSION = new Map<string, Format[]>([
  ['stl', ['binary-stl', 'ascii-stl']],
  ['3mf', ['3mf']],
  ['obj', ['obj']],
  ['step', ['step']],
  ['stp', ['step']],
  ['pts', ['contours']],
  ['ibl', ['contours']],
  ['csv', ['contours']],
]);

export const PART_EXTENSIONS = [...FORMATS_BY_EXTENSION.keys()];

const DESCRIPTIONS: Record<Format, string> = {
  'binary-stl': 'a binary STL. Rename it to end in .stl',
  'ascii-stl': 'an ASCII STL. Rename it to end in .stl',
  obj: 'an OBJ mesh. Rename it to end in .obj',
  '3mf': 'a zip archive. Unzip it or, if it is a 3MF, rename it to end in .3mf',
  step: 'a STEP model. Rename it to end in .step',
  contours: 'a list of points. If they are layer contours, rename it to end in .pts',
};

/** What else turns up under a part's name, by how it begins. */
const OTHER_FILES: [RegExp, string][] = [
  [
    /^(ply\n|glTF|Kaydara FBX|OFF\n|BLENDER)/,
    'a model in a format that is not supported. Convert it to STL, 3MF or OBJ',
  ],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer. Fetch the real file with "git lfs pull"'],
  [/^\s*<(!doctype html|html)/i, 'a web page. Download the raw file instead'],
  [/^\s*<\?xml/, 'XML, not a part. Export the part as STL, 3MF or OBJ'],
  [/^(%PDF|.PNG\n|GIF8|ÿØÿ)/, 'a picture or a document, not a part'],
  [/^\p{Cc}‹/u, 'a gzip archive. Unpack it first'],
  [/^GCDE|^(G[01] +[XYZEF]-?[\d.]|G28\b|M10[49] S\d)/m, 'G-code, not a part. "tiltwise estimate" times such a file'],
];

const HEAD_BYTES = 8192;

function isBinary(head: string): boolean {
  return /[^\P{Cc}\s]/u.test(head.replace(/[\x80-\x9f]/g, ''));
}

/** The format that the content shows beyond doubt, if any. */
function evidentFormat(bytes: Uint8Array, head: string): Format | undefined {
  if (isZip(bytes)) return '3mf';
  if (hasBinaryStlLength(bytes)) return 'binary-stl';
  if (/^\s*ISO-10303-21/.test(head)) return 'step';
  const other = OTHER_FILES.find(([beginning]) => beginning.test(head));
  if (other) throw new InputError(`It holds ${other[1]}.`);
  if (isBinary(head)) return undefined;
  if (/\bouter\s+loop\s+vertex\s/i.test(head)) return 'ascii-stl';
  if (/^[ \t]*v[ \t]+[-+.\d]/m.test(head)) return 'obj';
  return /^([-+.\deE]+[ \t,;]+[-+.\deE]+[ \t,;]+[-+.\deE].*\n){3}/m.test(head) ? 'contours' : undefined;
}

/** Goes by the content. A known ending must agree with it, and settles what the content leaves open. */
export function formatOf(fileName: string, bytes: Uint8Array): Format {
  const head = decodeText(bytes.subarray(0, HEAD_BYTES));
  if (bytes.length <= HEAD_BYTES && head.trim() === '') throw new InputError('It is empty.');
  const extension = /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
  const allowed = FORMATS_BY_EXTENSION.get(extension);
  const evident = evidentFormat(bytes, head);
  if (evident && (!allowed || allowed.includes(evident))) return evident;
  if (evident) throw new InputError(`It ends in .${extension} but holds ${DESCRIPTIONS[evident]}.`);
  if (!allowed) throw new InputError(`It is not a part in a known format (${PART_EXTENSIONS.join(', ')}).`);
  if (extension === '3mf') throw new InputError('It ends in .3mf but is not a zip archive, as every 3MF is.');
  if (allowed[0] === 'step') throw new InputError('It is not a STEP file, which begins with "ISO-10303-21".');
  if (extension === 'stl') {
    if (isBinary(head)) return 'binary-stl';
    if (/^\s*(solid|facet)/im.test(head)) return 'ascii-stl';
    throw new InputError('It ends in .stl but holds other text: an ASCII STL begins with "solid".');
  }
  if (isBinary(head)) throw new InputError(`It ends in .${extension} but holds binary data, not text.`);
  return allowed[0];
}
