import { randomUUID } from 'node:crypto';
import { InputError } from '../../core/basics/errors.ts';
import type { Part } from '../../core/data/part.ts';
import { checkObjectCount } from '../../core/data/plate.ts';
import { heldShape, readShapeId } from '../bridge/held-shapes.ts';
import type { HeldLayout, HeldPart, LayoutByIds } from '../bridge/plate-bridge.ts';

/** Of parts that the latest page does not need. Another tab may. */
const SPARE_BYTES = 64 * 2 ** 20;

/** The parts that pages have opened. */
export class HeldParts {
  /** The one used last is last. */
  private readonly parts = new Map<string, HeldPart>();
  private needed = new Set<string>();

  constructor(private readonly spareBytes = SPARE_BYTES) {}

  hold(parts: Part[]): HeldPart[] {
    let bytes = 0;
    for (const [id, { mesh }] of [...this.parts].reverse()) {
      if (this.needed.has(id)) continue;
      if (bytes > this.spareBytes) this.parts.delete(id);
      bytes += mesh.positionsMm.byteLength + mesh.triangles.byteLength;
    }
    const held = parts.map((part) => ({ ...part, id: randomUUID() }));
    for (const part of held) this.parts.set(part.id, part);
    return held;
  }

  /** These are not let go until the next such call. */
  need(ids: string[]): void {
    this.needed = new Set(ids);
  }

  /** A part's own id gives the part. */
  shape(id: string): HeldPart {
    const { partId, ...reshaping } = readShapeId(id);
    const part = this.parts.get(partId);
    if (!part) throw new InputError('That part is no longer open. Open it again.');
    this.parts.delete(partId);
    this.parts.set(partId, part);
    return heldShape(part, reshaping);
  }

  layout({ name, partIds, objects }: LayoutByIds): HeldLayout {
    checkObjectCount(objects.length);
    return { name, parts: partIds.map((id) => this.shape(id)), objects };
  }
}
