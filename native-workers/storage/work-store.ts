// The work in hand, kept at every edit. Each mesh is written once, under its digest, and before the list that names it:
// a crash at any moment leaves the state before the edit, or the state after it.
import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { byIdentity } from '../../core/basics/memo.ts';
import type { Mesh } from '../../core/data/part.ts';
import type { Layout } from '../../core/data/plate.ts';
import { UNITS } from '../../core/data/units.ts';
import { sizeOf } from '../../core/reading/measure.ts';
import { projectSchema } from '../../core/reading/three-mf/project-file.ts';
import { digestOf } from './digest.ts';
import { makeFolder, readInputFile, writeFileAtomic } from './files.ts';
import { StoredFile } from './stored-file.ts';

export type Work = Layout & { name: string };

const MESH_FILE = /^[0-9a-f]{32}\.mesh$/;

const partSchema = projectSchema.shape.parts.element.extend({
  suggestedUnits: z.enum(UNITS).optional(),
  /** It holds the vertices as 32-bit floats, then the triangles as 32-bit indices. */
  meshFile: z.string().regex(MESH_FILE),
  vertices: z.int().min(0),
});
const workSchema = z
  .object({ name: z.string(), parts: z.array(partSchema), objects: projectSchema.shape.objects })
  .refine(({ parts, objects }) => objects.every(({ part }) => part < parts.length));

function piecesOf({ positionsMm, triangles }: Mesh): Uint8Array[] {
  return [positionsMm, triangles].map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
}

const meshFileOf = byIdentity((mesh: Mesh) => `${digestOf(...piecesOf(mesh))}.mesh`);

export class WorkStore {
  private readonly list: StoredFile<z.infer<typeof workSchema>>;
  private writes: Promise<unknown> = Promise.resolve();

  constructor(private readonly folder: string) {
    this.list = new StoredFile(join(folder, 'work.json'), 1, workSchema);
  }

  keep(work: Work): Promise<void> {
    const write = this.writes.then(() => this.write(work));
    this.writes = write.catch(() => undefined);
    return write;
  }

  async load(): Promise<{ work?: Work; warning?: string }> {
    await this.writes;
    const { value, warning } = await this.list.load();
    if (!value?.objects.length) return { warning };
    const meshes = await Promise.all(value.parts.map((part) => this.readMesh(part)));
    const lost = value.parts.filter((_, i) => !meshes[i]).map(({ name }) => name);
    const whole = [...meshes.keys()].filter((i) => meshes[i]);
    const parts = whole.map((i) => {
      const { meshFile, vertices, ...part } = value.parts[i];
      return { ...part, mesh: meshes[i]!, sizeMm: sizeOf(meshes[i]!.positionsMm) };
    });
    const objects = value.objects
      .map((object) => ({ ...object, part: whole.indexOf(object.part) }))
      .filter(({ part }) => part >= 0);
    return {
      work: objects.length > 0 ? { name: value.name, parts, objects } : undefined,
      warning: lost.length > 0 ? `The kept copy of ${lost.join(', ')} is damaged. Add it again.` : undefined,
    };
  }

  private async write({ name, parts, objects }: Work): Promise<void> {
    const listed = parts.map((part) => ({
      ...part,
      meshFile: meshFileOf(part.mesh),
      vertices: part.mesh.positionsMm.length / 3,
    }));
    const value = workSchema.parse({ name, parts: listed, objects });
    await makeFolder(this.folder);
    for (const { meshFile, mesh } of listed) {
      const path = join(this.folder, meshFile);
      if (!existsSync(path)) await writeFileAtomic(path, piecesOf(mesh));
    }
    let isListed = false;
    await this.list.update(() => ((isListed = true), value));
    // A newer version's list is left alone, and so are its meshes.
    if (!isListed) return;
    for (const file of await readdir(this.folder)) {
      const isUnused = MESH_FILE.test(file) && !listed.some(({ meshFile }) => meshFile === file);
      if (isUnused) await rm(join(this.folder, file), { force: true });
    }
  }

  /** A damaged file is removed, so that the same mesh can be kept again. */
  private async readMesh({ meshFile, vertices }: z.infer<typeof partSchema>): Promise<Mesh | undefined> {
    const path = join(this.folder, meshFile);
    const bytes = await readInputFile(path).catch(() => undefined);
    if (!bytes) return undefined;
    const pieces = [bytes.subarray(0, 12 * vertices), bytes.subarray(12 * vertices)];
    if (`${digestOf(...pieces)}.mesh` !== meshFile) return void (await rm(path, { force: true }));
    const [positions, triangles] = pieces.map((piece) => new Uint8Array(piece).buffer);
    return { positionsMm: new Float32Array(positions), triangles: new Uint32Array(triangles) };
  }
}
