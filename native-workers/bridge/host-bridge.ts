// What the page asks about a printer's print host. Types only. A key goes in, and no reply holds one.
import type { ClockCorrection, LearnReport } from '../../core/data/clock-time.ts';
import type { HostInfo, HostKind, HostLogin, SendOptions, SendResult } from '../../core/data/print-host.ts';
import type { ImportOptions } from '../../core/data/printer-file.ts';
import type { NamedBytes } from './bridge.ts';
import type { ImportedPrinter } from './printer-bridge.ts';

export interface PrinterHost {
  /** Absent if the printer has no host. */
  address?: string;
  /** Absent too if only the command saved the address. */
  kind?: HostKind;
  hasKey: boolean;
  user?: string;
  /** For `clockSeconds`. */
  correction?: ClockCorrection;
  warnings: string[];
}

export interface HostService {
  /** What is saved. It contacts nothing. */
  printerHost(printerId: string): Promise<PrinterHost>;
  /** Saves nothing. */
  testHost(login: HostLogin): Promise<HostInfo>;
  /** Saves only a host that answers, and takes the key. */
  saveHost(printerId: string, login: HostLogin): Promise<HostInfo>;
  /** Also forgets what was learnt. */
  forgetHost(printerId: string): Promise<void>;
  /**
   * The page must ask whether the bed is clear before `start`, and after the outcome `exists`, whether to `replace`.
   * A missing or refused key rejects with an error named `KeyError`.
   */
  sendToHost(printerId: string, file: NamedBytes, options: SendOptions): Promise<SendResult>;
  learnFromHost(printerId: string): Promise<LearnReport>;
  /** Saves nothing. Call `saveHost` once the draft is saved. */
  importFromHost(login: HostLogin, options: ImportOptions): Promise<ImportedPrinter>;
}
