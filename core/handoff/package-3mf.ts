import { strToU8, zipSync } from 'fflate';
import { MODEL_PATH, RELATIONSHIPS_PATH } from '../reading/three-mf/read-3mf.ts';
import { decimal, escapeXml, XML_DECLARATION } from './xml.ts';

export interface PlacedMesh {
  name: string;
  description: string;
  positionsMm: Float64Array;
  triangles: Uint32Array;
  /** Where on the bed the mesh's own origin goes. */
  atMm: [x: number, y: number];
}

const CONTENT_TYPES = `${XML_DECLARATION}
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
 <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
 <Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
 <Default Extension="config" ContentType="application/xml"/>
 <Default Extension="xml" ContentType="application/xml"/>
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

function modelXml({ name, description, positionsMm, triangles, atMm }: PlacedMesh): Uint8Array {
  const chunks = [
    strToU8(`${XML_DECLARATION}
<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<metadata name="Application">Tiltwise</metadata>
<metadata name="Title">${escapeXml(name)}</metadata>
<metadata name="Description">${escapeXml(description)}</metadata>
<resources><object id="1" type="model" name="${escapeXml(name)}"><mesh><vertices>\n`),
    ...elements(positionsMm, (x, y, z) => `<vertex x="${decimal(x)}" y="${decimal(y)}" z="${decimal(z)}"/>\n`),
    strToU8('</vertices><triangles>\n'),
    ...elements(triangles, (a, b, c) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>\n`),
    strToU8(`</triangles></mesh></object></resources>
<build><item objectid="1" transform="1 0 0 0 1 0 0 0 1 ${atMm.map(decimal).join(' ')} 0"/></build>
</model>\n`),
  ];
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** A 3MF of one object, whose id is 1, with further text entries by their paths. */
export function package3mf(mesh: PlacedMesh, entries: Record<string, string>): Uint8Array {
  const texts = { '[Content_Types].xml': CONTENT_TYPES, [RELATIONSHIPS_PATH]: RELATIONSHIPS, ...entries };
  const encoded = Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, strToU8(text)]));
  return zipSync({ ...encoded, [MODEL_PATH]: modelXml(mesh) }, { level: 3, mtime: ENTRY_DATE });
}
