import type { TimeBreakdown, ToolpathPreview } from '../data/breakdown.ts';
import { FEATURE_NAMES } from '../data/moves.ts';
import type { Moves, OnTimed } from '../data/planner.ts';
import { FilamentGauge } from './filament-gauge.ts';
import { MAX_PREVIEW_LINES, PreviewBuilder, type Bead } from './preview-builder.ts';

/** More moves than any planner and one batch hold unsettled. A power of two. */
const PENDING_MOVES = 65_536;
const MAX_ACCOUNTS = 128;

export interface LedgerLayer {
  topMm: number;
  thicknessMm: number;
  seconds: number;
  /** In the preview. */
  firstLine: number;
}

class Point {
  xMm = 0;
  yMm = 0;
  zMm = 0;
}

/** Books each move's time, which the planner settles some moves later, to its feature, layer and preview line. */
export class Ledger {
  readonly layers: LedgerLayer[] = [];
  /** The ends of the move in hand. */
  from = new Point();
  to = new Point();
  /** Where moves are booked: an index into `layers`, or -1 outside any. */
  layer = -1;
  private readonly accounts = FEATURE_NAMES.map((name: string) => ({ name, seconds: 0, filamentMm: 0 }));
  readonly filament = new FilamentGauge();
  private readonly preview?: PreviewBuilder;
  private moveCount = 0;
  private bookedMm = 0;
  private readonly pendingAccount = new Uint8Array(PENDING_MOVES);
  private readonly pendingLayer = new Int32Array(PENDING_MOVES);
  private readonly pendingLine = new Int32Array(PENDING_MOVES);

  constructor(withPreview: boolean) {
    if (withPreview) this.preview = new PreviewBuilder();
  }

  readonly onTimed: OnTimed = (moveNumber, seconds) => {
    const slot = moveNumber & (PENDING_MOVES - 1);
    this.charge(this.pendingAccount[slot], seconds, this.pendingLayer[slot]);
    if (this.pendingLine[slot] >= 0) this.preview?.addSeconds(this.pendingLine[slot], seconds);
  };

  get isPreviewFull(): boolean {
    return this.preview?.count === MAX_PREVIEW_LINES;
  }

  /** The account of that name. Those of `FEATURE_NAMES` have their `Feature`'s number. */
  account(name: string): number {
    const known = this.accounts.findIndex((account) => account.name === name);
    if (known >= 0) return known;
    if (this.accounts.length >= MAX_ACCOUNTS && name !== 'Other') return this.account('Other');
    return this.accounts.push({ name, seconds: 0, filamentMm: 0 }) - 1;
  }

  openLayer(topMm: number, thicknessMm: number): void {
    this.layer = this.layers.push({ topMm, thicknessMm, seconds: 0, firstLine: this.preview?.count ?? 0 }) - 1;
  }

  /** Takes the next move in hand. Every move that the planner gets must be taken, then booked. */
  take(moves: Moves, i: number): void {
    const { from: to, to: from } = this;
    to.xMm = moves.xMm[i];
    to.yMm = moves.yMm[i];
    to.zMm = moves.zMm[i];
    this.from = from;
    this.to = to;
    this.filament.feed(moves.filamentMm, i, i + 1);
  }

  /** With a `bead`, the move is drawn. */
  book(account: number, bead?: Bead): void {
    const slot = this.moveCount++ & (PENDING_MOVES - 1);
    this.pendingAccount[slot] = account;
    this.pendingLayer[slot] = this.layer;
    this.pendingLine[slot] = bead && this.preview ? this.preview.add(this.from, this.to, bead) : -1;
    this.accounts[account].filamentMm += this.filament.usedMm - this.bookedMm;
    this.bookedMm = this.filament.usedMm;
  }

  charge(account: number, seconds: number, layer = this.layer): void {
    this.accounts[account].seconds += seconds;
    if (layer >= 0) this.layers[layer].seconds += seconds;
  }

  /** Layers before `firstLayer` were purge lines, and are left out. */
  close(firstLayer = 0): { breakdown: TimeBreakdown; preview?: ToolpathPreview } {
    const layers = this.layers.slice(firstLayer);
    return {
      breakdown: {
        features: this.accounts
          .filter(({ seconds, filamentMm }) => seconds > 0 || filamentMm > 0)
          .sort((a, b) => b.seconds - a.seconds),
        layers: layers.map(({ topMm, thicknessMm, seconds }) => ({ topMm, thicknessMm, seconds })),
      },
      preview: this.preview?.finish(layers.map(({ firstLine }) => firstLine)),
    };
  }
}
