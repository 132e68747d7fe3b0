// Open CASCADE passes over what it cannot resolve and expands any assembly, so a file is looked through before it is.
import { InputError } from '../../basics/errors.ts';
import { checkBytes, checkCount, LIMITS } from '../../basics/limits.ts';

/** The entities without which the shape is wrong, unlike colours and notes. */
const SHAPE_ENTITY =
  /^(\w+_FACE|FACE_\w+|\w+_SHELL|\w*EDGE\w*|VERTEX_\w+|\w*BREP\w*|\w+_LOOP|AXIS2\w+|\w+_SURFACE|B_SPLINE\w+|PLANE|LINE|CIRCLE|VECTOR)$/;
const USAGE_ENTITY = 'NEXT_ASSEMBLY_USAGE_OCCURRENCE';

interface Entity {
  type: string;
  uses: number[];
}

/** Texts and comments may hold anything, so they are skipped whole. */
function entitiesOf(text: string): Map<number, Entity> {
  const entities = new Map<number, Entity>();
  const token = /#(\d+)(?:\s*=\s*(\w*))?|['();]|\/\*|END-ISO-10303-21/g;
  let uses: number[] = [];
  let [place, depth] = ['its header', 0];
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [whole, id, type] = match;
    if (type !== undefined) {
      entities.set(Number(id), { type, uses: (uses = []) });
      place = `#${Number(id)}`;
    } else if (id) uses.push(Number(id));
    else if (whole === '(' || whole === ')') depth += whole === '(' ? 1 : -1;
    else if (whole === ';') {
      if (depth !== 0) throw new InputError(`It is damaged: the brackets of ${place} do not match.`);
    } else if (whole.startsWith('END')) return entities;
    else {
      const closer = whole === "'" ? "'" : '*/';
      const end = text.indexOf(closer, token.lastIndex);
      if (end < 0) break;
      token.lastIndex = end + closer.length;
    }
  }
  throw new InputError('It is truncated or damaged: it does not end with "END-ISO-10303-21".');
}

/** Walks down from each start, and refuses a loop, and an expansion past the limits. */
function checkExpansion(below: Map<number, number[]>, what: string, mostPlaced: number): void {
  const counts = new Map<number, number>();
  const countOf = (id: number, within: number[]): number => {
    if (within.includes(id)) throw new InputError(`It is damaged: the ${what} #${id} is part of itself.`);
    let count = counts.get(id);
    if (count !== undefined) return count;
    checkCount(within.length, LIMITS.nesting, 'levels of nesting');
    const path = [...within, id];
    count = (below.get(id) ?? []).reduce((sum, used) => sum + 1 + countOf(used, path), 0);
    checkCount(count, mostPlaced, 'placed objects');
    counts.set(id, count);
    return count;
  };
  for (const id of below.keys()) countOf(id, []);
}

export function checkStep(bytes: Uint8Array): void {
  checkBytes(bytes.length, LIMITS.stepFileBytes, 'It');
  const entities = entitiesOf(new TextDecoder().decode(bytes));
  const shapes = new Map<number, number[]>();
  const assemblies = new Map<number, number[]>();
  const contain = (outer: number, inner: number): void => {
    if (!assemblies.get(outer)?.push(inner)) assemblies.set(outer, [inner]);
  };
  for (const [id, { type, uses }] of entities) {
    if (type === USAGE_ENTITY) contain(uses[0], uses[1]);
    // A representation may also place another directly, through a map whose second entity is that other.
    for (const used of type.endsWith('REPRESENTATION') ? uses : []) {
      const item = entities.get(used);
      const mapped = item?.type === 'MAPPED_ITEM' ? entities.get(item.uses[0])?.uses[1] : undefined;
      if (mapped !== undefined) contain(id, mapped);
    }
    if (!SHAPE_ENTITY.test(type)) continue;
    const missing = uses.find((used) => !entities.has(used));
    if (missing !== undefined)
      throw new InputError(`It is damaged: #${id} uses #${missing}, which it does not define.`);
    shapes.set(id, uses);
  }
  checkExpansion(shapes, 'shape', Infinity);
  checkExpansion(assemblies, 'assembly', LIMITS.instances);
}
