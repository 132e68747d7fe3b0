import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { CalibrationReport, ValidationReport } from '../../core/data/calibration-report.ts';
import type { NamedBytes } from '../../native-workers/bridge/bridge.ts';
import { service } from '../bridge/host.ts';
import { latestAnswer } from '../stores/latest.ts';
import { useNotices } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';

export type Step = 'run' | 'read' | 'review' | 'validate';

/** The chosen printer's way through a calibration. Choosing another printer starts again. */
export const useCalibration = defineStore('calibration', () => {
  const preferences = usePreferences();
  const notices = useNotices();
  const printerId = computed(() => preferences.chosen.printerId);
  const step = ref<Step>('run');
  /** Fitted, and not yet saved. */
  const draft = shallowRef<{ fileName: string; report: CalibrationReport }>();
  const validation = shallowRef<ValidationReport>();

  /** Changes when the printer is edited, as well as when another is chosen. */
  const printerKey = computed(() => JSON.stringify([printerId.value, preferences.printer]));
  const saved = latestAnswer(
    () => printerKey.value,
    () => service.savedCalibration(printerId.value),
  );
  const file = latestAnswer(
    () => printerKey.value,
    () => service.printerFile(printerId.value),
  );
  /** With those, the firmware planner is closer than any fit. */
  const hasKnownLimits = computed(() => {
    const stored = file.value?.value;
    return stored !== undefined && !stored.unverified?.some((key) => key.split('.')[0] === 'motion');
  });
  const isCalibrated = computed(() => preferences.printer.calibration !== undefined);
  const hasSurface = computed(() => preferences.printer.calibration?.samples !== undefined);

  function restart(): void {
    draft.value = validation.value = undefined;
    step.value = isCalibrated.value ? 'review' : 'run';
  }
  watch(printerId, restart, { immediate: true, flush: 'sync' });

  async function fit(file: NamedBytes): Promise<void> {
    const askedId = printerId.value;
    const report = await service.fitCalibration(askedId, file);
    if (askedId !== printerId.value) return;
    draft.value = { fileName: file.name, report };
    step.value = 'review';
  }

  async function validate(file: NamedBytes): Promise<void> {
    const askedId = printerId.value;
    const report = await service.validateCalibration(askedId, file);
    if (askedId === printerId.value) validation.value = report;
  }

  async function save(report: CalibrationReport): Promise<void> {
    await notices.attempt('The calibration could not be saved', async () => {
      const id = await service.saveCalibration(printerId.value, report.calibration);
      await preferences.refreshCatalogue();
      preferences.chosen.printerId = id;
      restart();
      notices.show('success', `Saved in ${preferences.printer.name}`);
    });
  }

  return {
    printerKey,
    step,
    draft,
    saved,
    validation,
    hasKnownLimits,
    isCalibrated,
    hasSurface,
    fit,
    validate,
    save,
    restart,
  };
});
