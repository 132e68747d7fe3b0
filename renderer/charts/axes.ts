import type { ChartDataset, ChartOptions, ScaleOptions } from 'chart.js';
import { formatDuration } from '../../core/basics/format.ts';
import type { Variant } from '../../core/data/variant.ts';
import { methodName, poseName } from '../results/variants.ts';
import { themeColour } from '../styles/colours.ts';

export function axis(title: string, more: ScaleOptions<'linear'> = {}): ScaleOptions<'linear'> & { type: 'linear' } {
  return {
    type: 'linear',
    title: { display: true, text: title, padding: 0 },
    border: { display: false },
    grid: { tickLength: 4, tickColor: 'transparent' },
    ...more,
    ticks: { maxTicksLimit: 6, maxRotation: 0, ...more.ticks },
  };
}

/** The unit in which these times make round ticks. */
export function timeUnit(seconds: number[]): { name: string; seconds: number } {
  const most = seconds.reduce((a, b) => Math.max(a, b), 0);
  if (most > 5 * 3600) return { name: 'h', seconds: 3600 };
  return most > 180 ? { name: 'min', seconds: 60 } : { name: 's', seconds: 1 };
}

export function coloured(token: string): { backgroundColor: string; borderColor: string } {
  return { backgroundColor: themeColour(token), borderColor: themeColour(token) };
}

export interface VariantPoint {
  x: number;
  y: number;
  variant: Variant;
}

/** For a chart whose points are variants: each names itself when pointed at, and is selected by a click. */
export function variantInteraction(select: (variant: Variant) => void): ChartOptions<'scatter'> {
  const variantOf = (point: unknown): Variant => (point as VariantPoint).variant;
  return {
    layout: { padding: { right: 6 } },
    elements: { point: { hitRadius: 6 } },
    interaction: { mode: 'nearest', intersect: true },
    onHover: (_, found, chart) => (chart.canvas.style.cursor = found.length > 0 ? 'pointer' : ''),
    onClick: (_, [found], chart) =>
      found && select(variantOf(chart.data.datasets[found.datasetIndex].data[found.index])),
    plugins: {
      legend: { position: 'top', align: 'end', labels: { padding: 8 }, onClick: () => undefined },
      tooltip: {
        filter: (_, index) => index === 0,
        callbacks: {
          title: ([item]) => item && formatDuration(variantOf(item.raw).seconds),
          label: ({ raw }) => [poseName(variantOf(raw)), methodName(variantOf(raw))],
        },
      },
    },
  };
}

/** A ring around the selected variant, drawn over every other point. */
export function selectionRing(points: VariantPoint[]): ChartDataset<'scatter'> {
  const size = { pointRadius: 7, pointHoverRadius: 7, borderWidth: 2, hoverBorderWidth: 2 };
  return {
    label: 'Selected',
    data: points,
    ...size,
    borderColor: themeColour('text'),
    backgroundColor: 'transparent',
    order: -1,
    clip: false,
  };
}
