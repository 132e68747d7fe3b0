<script setup lang="ts">
import { ArrowRight } from '@lucide/vue';
import AppButton from '../components/AppButton.vue';
import AppNotice from '../components/AppNotice.vue';
import SidebarLayout from '../components/SidebarLayout.vue';
import PrinterField from '../settings/PrinterField.vue';
import { usePreferences } from '../stores/preferences.ts';
import { useCalibration } from './calibration-store.ts';
import FitReview from './FitReview.vue';
import RoutineCard from './RoutineCard.vue';
import StepList from './StepList.vue';
import StepPanel from './StepPanel.vue';
import TimesDrop from './TimesDrop.vue';
import ValidationTable from './ValidationTable.vue';
import { validationVerdict } from './verdict.ts';
import VerdictNotice from './VerdictNotice.vue';

const preferences = usePreferences();
const calibration = useCalibration();
</script>

<template>
  <SidebarLayout title="Calibrate a printer" sidebar-label="Printer and steps">
    <template #sidebar>
      <div class="printer"><PrinterField /></div>
      <StepList />
      <p class="aside muted small">
        Calibration is for a printer whose motion settings are unknown. If you have its printer.cfg or its answer to
        M503, importing that under Printers gives closer times.
      </p>
    </template>

    <StepPanel v-if="calibration.step === 'run'" title="Run the test">
      <template #lead>The printer drives lines and circles in the air, and beeps at each end of every run.</template>
      <AppNotice v-if="calibration.hasKnownLimits" kind="success">
        <strong>{{ preferences.printer.name }} needs no calibration.</strong>
        Its motion limits are known, and timing with those is closer than any fit. If prints still run long, learn from
        finished jobs, under Printers, Print host.
      </AppNotice>
      <ol class="card stack">
        <li>Save the test G-code, and copy it to the printer.</li>
        <li>Clear the bed, and switch the printer’s sound on.</li>
        <li>Lay a phone near the buzzer, and start recording in WAV format.</li>
        <li>Run the file, and keep recording until the motors switch off.</li>
      </ol>
      <RoutineCard routine="test" />
      <div class="row next">
        <AppButton :icon="ArrowRight" @click="calibration.step = 'read'">I have the times</AppButton>
      </div>
    </StepPanel>

    <StepPanel v-else-if="calibration.step === 'read'" title="Read the times">
      <template #lead>
        Tiltwise finds the beeps in the recording, through talk and motor noise, and says if one is missing or extra.
      </template>
      <TimesDrop :key="preferences.chosen.printerId" class="tall" :read="calibration.fit" />
    </StepPanel>

    <FitReview v-else-if="calibration.step === 'review'" />

    <StepPanel v-else title="Validate">
      <template #lead>Time six random paths that the fit has not seen, to learn how far it can be trusted.</template>
      <template v-if="calibration.validation">
        <VerdictNotice :verdict="validationVerdict(calibration.validation)" saved />
        <ValidationTable :report="calibration.validation" />
      </template>
      <RoutineCard routine="validation" />
      <TimesDrop :key="preferences.chosen.printerId" :read="calibration.validate" />
    </StepPanel>
  </SidebarLayout>
</template>

<style scoped>
.printer,
.aside {
  padding: 12px 14px;
}

ol {
  padding-left: 34px;
}

.next {
  justify-content: flex-end;
}

.tall {
  --drop-height: 280px;
}
</style>
