import { HOST_NAMES, type HostKind } from '../../core/data/print-host.ts';
import type { Printer } from '../../core/data/printer.ts';
import { FIRMWARE_NAMES } from '../printers/form.ts';

/** OctoPrint can drive any firmware. */
const FIRMWARES: Partial<Record<HostKind, Printer['motion']['firmware']>> = {
  moonraker: 'klipper',
  prusalink: 'marlin',
};

/** A warning, if this printer's G-code is not for the firmware that such a host drives. */
export function firmwareMismatch({ name, motion }: Printer, kind: HostKind | undefined): string | undefined {
  const driven = kind && FIRMWARES[kind];
  if (!driven || driven === motion.firmware) return undefined;
  return `${HOST_NAMES[kind]} drives ${FIRMWARE_NAMES[driven]}, but G-code for ${name} is written for ${FIRMWARE_NAMES[motion.firmware]}. Check that you chose the right printer.`;
}
