import { shallowRef, type Ref } from 'vue';
import type { InstalledPreset, PresetKind } from '../../core/data/printer-file.ts';
import { service } from '../bridge/host.ts';

/** The installed slicers' presets, or undefined while they are sought. Slicers that cannot be read have none. */
export function useInstalled(kind: PresetKind): Readonly<Ref<InstalledPreset[] | undefined>> {
  const presets = shallowRef<InstalledPreset[]>();
  void service
    .searchInstalled(kind, '')
    .catch(() => [])
    .then((found) => (presets.value = found));
  return presets;
}
