import { strToU8, zipSync } from 'fflate';
import { MODEL_PATH, RELATIONSHIPS_PATH } from '../reading/three-mf/read-3mf.ts';
import type { Transform } from '../reading/three-mf/transform.ts';
import { decimal, escapeXml, exactSingle, XML_DECLARATION } from './xml.ts';

export interface Model3mf {
  title: string;
  description: string;
  /** Their ids count from 1. Single-precision vertices are written exactly, and others to the nanometre. */
  objects: { name: string; positionsMm: Float32Array | Float64Array; triangles: Uint32Array }[];
  /** `object` is an index into `objects`. */
  items: { object: number; transform: Transform }[];
}

const CONTENT_TYPES = `${XML_DECLARATION}
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
 <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
 <Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
 <Default Extension="config" ContentType="application/xml"/>
 <Default Extension="xml" ContentType="application/xml"/>
 <Default Extension="json" ContentType="application/json"/>
 <Default Extension="txt" ContentType="text/plain"/>
</Types>
`;

const RELATIONSHIPS = `${XML_DECLARATION}
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
 <Relationship Id="model" Target="/${MODEL_PATH}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
`;

const VALUES_PER_CHUNK = 3 * 8192;
/** A fixed date, so that the same variant always gives the same bytes. */
const ENTRY_DATE = new Date(2000, 0, 1);

/** A large mesh is longer than a string can be, so its elements are encoded a chunk at a time. */
function* elements(
  values: ArrayLike<number>,
  element: (a: number, b: number, c: number) => string,
): Generator<Uint8Array> {
  for (let start = 0; start < values.length; start += VALUES_PER_CHUNK) {
    const end = Math.min(values.length, start + VALUES_PER_CHUNK);
    let text = '';
    for (let i = start; i < end; i += 3) text += element(values[i], values[i + 1], values[i + 2]);
    yield strToU8(text);
  }
}

function objectXml({ name, positionsMm, triangles }: Model3mf['objects'][number], index: number): Uint8Array[] {
  const text = positionsMm instanceof Float32Array ? exactSingle : decimal;
  return [
    strToU8(`<object id="${index + 1}" type="model" name="${escapeXml(name)}"><mesh><vertices>\n`),
    ...elements(positionsMm, (x, y, z) => `<vertex x="${text(x)}" y="${text(y)}" z="${text(z)}"/>\n`),
    strToU8('</vertices><triangles>\n'),
    ...elements(triangles, (a, b, c) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>\n`),
    strToU8('</triangles></mesh></object>'),
  ];
}

function modelXml({ title, description, objects, items }: Model3mf): Uint8Array {
  const build = items.map(({ object, transform }) => {
    const values = transform.map((value) => Number(value.toFixed(12)));
    return `<item objectid="${object + 1}" transform="${values.join(' ')}"/>`;
  });
  const chunks = [
    strToU8(`${XML_DECLARATION}
<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<metadata name="Application">Tiltwise</metadata>
<metadata name="Title">${escapeXml(title)}</metadata>
<metadata name="Description">${escapeXml(description)}</metadata>
<resources>`),
    ...objects.flatMap(objectXml),
    strToU8(`</resources>\n<build>${build.join('\n')}</build>\n</model>\n`),
  ];
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** A 3MF, with further text entries by their paths. */
export function package3mf(model: Model3mf, entries: Record<string, string>): Uint8Array {
  const texts = { '[Content_Types].xml': CONTENT_TYPES, [RELATIONSHIPS_PATH]: RELATIONSHIPS, ...entries };
  const encoded = Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, strToU8(text)]));
  return zipSync({ ...encoded, [MODEL_PATH]: modelXml(model) }, { level: 3, mtime: ENTRY_DATE });
}
