import type { Material } from '../../core/data/material.ts';
import { builtInMaterial, MATERIAL_IDS } from '../../core/profiles/catalogue.ts';

export async function findMaterial(name: string): Promise<Material> {
  return builtInMaterial(name);
}

export async function listMaterials(): Promise<{ id: string; material: Material }[]> {
  return MATERIAL_IDS.map((id) => ({ id, material: builtInMaterial(id) }));
}
