import { computed, shallowRef, type ComputedRef } from 'vue';
import type { ObjectInput, ShownObject } from '../scene/object-layers.ts';
import { PART_COLOURS, STATE_COLOURS } from '../scene/palette.ts';
import type { PartMarks } from '../scene/part-layer.ts';
import type { PointMm } from '../scene/standing.ts';
import { usePart } from '../stores/part.ts';
import { useResults } from '../stores/results.ts';
import { useEditing } from './editing-store.ts';
import { laidOn } from './edits.ts';
import { rulesOf } from './marks.ts';
import { useSeating } from './seating-store.ts';
import { useWork } from './work-store.ts';

/** A drag beyond this, towards the horizon, would lose the object. */
const LONGEST_DRAG_MM = 1000;

function colourOf(isSelected: boolean, isMisplaced: boolean): string {
  if (isMisplaced) return isSelected ? STATE_COLOURS.both : STATE_COLOURS.misplaced;
  return isSelected ? STATE_COLOURS.selected : PART_COLOURS.body;
}

/** The shown plate's objects for the 3D view, and what the pointer does to them. */
export function useShownObjects(shared: () => Omit<PartMarks, 'colour'>): {
  objects: ComputedRef<ShownObject[]>;
  input: ObjectInput;
} {
  const [work, editing, seating, part, results] = [useWork(), useEditing(), useSeating(), usePart(), useResults()];
  /** How far the selected objects have been dragged so far. */
  const draggedMm = shallowRef<PointMm>([0, 0]);

  const objects = computed(() =>
    work.objects.flatMap((own, id): ShownObject[] => {
      const row = results.selected;
      const object = row ? { ...own, pose: { rx: row.rx, ry: row.ry, rz: row.rz } } : own;
      const isSeated = work.isLone || object.positionMm || seating.error;
      if (object.plate !== work.shownPlate || !isSeated) return [];
      const { mesh } = work.shapeOf(object);
      const isSelected = work.selected.includes(id);
      const positionMm = editing
        .shownPositionOf(object)
        .map((mm, axis) => mm + (isSelected ? draggedMm.value[axis] : 0)) as PointMm;
      const colour = colourOf(isSelected && !part.picking, seating.misplaced.has(id));
      return [{ id, mesh, pose: object.pose, positionMm, marks: { ...shared(), ...rulesOf(object, mesh), colour } }];
    }),
  );

  const input: ObjectInput = {
    choose(hit, withModifier) {
      if (!part.picking) {
        if (hit && withModifier) work.toggle(hit.id);
        else work.select(hit ? [hit.id] : []);
        if (hit) editing.showsFields = true;
        return;
      }
      if (!hit) return;
      if (!work.isLone) work.select([hit.id]);
      if (part.picking !== 'lay') return part.pick(hit.face);
      editing.change((object) => laidOn(object, hit.face.normal));
      part.picking = undefined;
    },
    grab(id) {
      if (!work.selected.includes(id)) {
        // A lone part fills the view, so until it is selected a drag on it turns the view.
        if (work.isLone) return undefined;
        work.select([id]);
      }
      return {
        moveBy(shiftMm) {
          if (Math.hypot(...shiftMm) < LONGEST_DRAG_MM) draggedMm.value = shiftMm;
        },
        release(isKept) {
          if (isKept) editing.moveBy(draggedMm.value.map((mm) => Number(mm.toFixed(1))) as PointMm);
          draggedMm.value = [0, 0];
        },
      };
    },
  };

  return { objects, input };
}
