// The editor's layout: which key of a printer file stands where, and under what name.
import { FAMILIES } from '../../core/data/material.ts';
import { valueAt, type PrinterFile } from '../../core/data/printer-file.ts';

/** One control. In a row of several, `tag` tells them apart. */
export interface Cell {
  key: string;
  tag?: string;
}

export interface Row {
  label: string;
  kind: 'number' | 'choice' | 'check' | 'text' | 'code';
  cells: Cell[];
  unit?: string;
  choices?: Record<string, string>;
  /** What an empty field means, where there is no default. */
  empty?: string;
}

export interface Group {
  title: string;
  note?: string;
  rows: Row[];
}

/** Not a key of the file: it stands for whichever of `jerk` and `junctionDeviation` is present. */
export const CORNERING = 'motion.cornering';

export const FIRMWARE_NAMES = { marlin: 'Marlin', klipper: 'Klipper', reprap: 'RepRapFirmware' };

export const TABS = { machine: 'Machine', motion: 'Motion limits', printing: 'Printing', code: 'Start and end code' };
export type Tab = keyof typeof TABS;

function row(kind: Row['kind'], label: string, key: string, more: Partial<Row> = {}): Row {
  return { kind, label, cells: [{ key }], ...more };
}

const number = (label: string, key: string, unit?: string): Row => row('number', label, key, { unit });
const choice = (label: string, key: string, choices: Row['choices']): Row => row('choice', label, key, { choices });

function perAxis(label: string, group: string, unit?: string, axes = 'xyze'): Row {
  const cells = Array.from(axes, (axis) => ({ key: `${group}.${axis}`, tag: axis.toUpperCase() }));
  return { kind: 'number', label, unit, cells };
}

function perMaterial(label: string, key: string, unit?: string): Row {
  const cells = FAMILIES.map((tag) => ({ key: `materials.${tag}.${key}`, tag }));
  return { kind: 'number', label, unit, cells };
}

function machine(file: PrinterFile): Group[] {
  const size =
    valueAt(file, 'bed.shape') === 'round'
      ? [number('Diameter', 'bed.x', 'mm'), number('Height', 'bed.z', 'mm')]
      : [perAxis('Size', 'bed', 'mm', 'xyz')];
  const bed = [
    choice('Shape', 'bed.shape', { rectangle: 'Rectangle', round: 'Round' }),
    ...size,
    choice('Origin', 'bed.origin', { corner: 'Front left corner', centre: 'Centre' }),
  ];
  const hotend = [
    number('Nozzle diameter', 'nozzleMm', 'mm'),
    number('Filament diameter', 'filamentDiameterMm', 'mm'),
    number('Min layer height', 'minLayerMm', 'mm'),
    number('Max layer height', 'maxLayerMm', 'mm'),
    row('number', 'Max nozzle temperature', 'maxNozzleC', { unit: '°C', empty: 'No limit' }),
    row('number', 'Max bed temperature', 'maxBedC', { unit: '°C', empty: 'No limit' }),
  ];
  const allowances = [
    number('Before printing', 'preparationSeconds', 's'),
    number('After printing', 'postProcessingSeconds', 's'),
  ];
  return [
    { title: 'Name and build volume', rows: [row('text', 'Name', 'name'), ...bed] },
    { title: 'Nozzle and heaters', rows: hotend },
    {
      title: 'Allowances',
      note: 'For heating, homing, probing and clean-up. They are reported beside the motion time.',
      rows: allowances,
    },
  ];
}

const KLIPPER_LIMITS = [
  number('Max speed', 'motion.maxVelocity', 'mm/s'),
  number('Max acceleration', 'motion.maxAccel', 'mm/s²'),
  number('Square corner speed', 'motion.squareCornerVelocity', 'mm/s'),
  number('Minimum cruise ratio', 'motion.minimumCruiseRatio'),
  number('Max Z speed', 'motion.maxZVelocity', 'mm/s'),
  number('Max Z acceleration', 'motion.maxZAccel', 'mm/s²'),
  number('Max retraction speed', 'motion.maxExtrudeOnlyVelocity', 'mm/s'),
  number('Max retraction acceleration', 'motion.maxExtrudeOnlyAccel', 'mm/s²'),
  number('Extruder corner speed', 'motion.instantaneousCornerVelocity', 'mm/s'),
];

const AXIS_LIMITS = [
  perAxis('Max speed', 'motion.maxVelocity', 'mm/s'),
  perAxis('Max acceleration', 'motion.maxAccel', 'mm/s²'),
  number('Print acceleration', 'motion.printAccel', 'mm/s²'),
  number('Travel acceleration', 'motion.travelAccel', 'mm/s²'),
];
const JERK = perAxis('Jerk', 'motion.jerk', 'mm/s');
const BUFFER = number('Planner buffer', 'motion.bufferSize', 'moves');

function limits(file: PrinterFile): Row[] {
  const firmware = valueAt(file, 'motion.firmware');
  if (firmware === 'klipper') return KLIPPER_LIMITS;
  if (firmware !== 'marlin') return [...AXIS_LIMITS, JERK, BUFFER];
  const corners = valueAt(file, 'motion.jerk')
    ? [JERK, choice('Jerk rule', 'motion.jerkRule', { classic: 'Marlin up to 2.1.2', scaled: 'Later Marlin' })]
    : [number('Junction deviation', 'motion.junctionDeviation', 'mm')];
  return [
    ...AXIS_LIMITS,
    number('Retraction acceleration', 'motion.retractAccel', 'mm/s²'),
    choice('Corners', CORNERING, { jerk: 'By jerk', deviation: 'By junction deviation' }),
    ...corners,
    perAxis('Steps per mm', 'motion.stepsPerMm'),
    BUFFER,
  ];
}

function motion(file: PrinterFile): Group[] {
  const firmware = [
    choice('Firmware', 'motion.firmware', FIRMWARE_NAMES),
    choice('Kinematics', 'motion.kinematics', { cartesian: 'Cartesian', corexy: 'CoreXY', delta: 'Delta' }),
    row('check', 'Set these limits in every file', 'writeLimits'),
    choice('Object labels', 'objectLabels', { none: 'None', EXCLUDE_OBJECT: 'EXCLUDE_OBJECT', M486: 'M486' }),
    ...(valueAt(file, 'motion.firmware') === 'marlin'
      ? [choice('Advance command', 'advanceCommand', { M900: 'M900', M572: "M572 (Prusa's Buddy)" })]
      : []),
  ];
  return [
    { title: 'Planner', rows: firmware },
    { title: 'Limits', note: "Times are only true if these are the machine's own.", rows: limits(file) },
  ];
}

const ACCELS = {
  outerWall: 'Outer wall',
  innerWall: 'Inner wall',
  infill: 'Infill',
  solid: 'Solid infill',
  top: 'Top surface',
  bridge: 'Bridge',
  support: 'Support',
  firstLayer: 'First layer',
};

export const OVERHANG_SPEEDS = 'overhangSpeedsMmS';

const SPEEDS = {
  outerWall: 'Outer wall',
  smallWall: 'Small holes and pins',
  innerWall: 'Inner wall',
  infill: 'Infill',
  solid: 'Solid infill',
  top: 'Top surface',
  bridge: 'Bridges',
  support: 'Support',
  supportTop: 'Top of support',
  firstLayer: 'First layer',
  travel: 'Travel',
};

const PRINTING: Group[] = [
  { title: 'Speeds', rows: Object.entries(SPEEDS).map(([key, label]) => number(label, `speedsMmS.${key}`, 'mm/s')) },
  {
    title: 'Overhangs',
    note: "By how much of a wall's width lies on the layer below.",
    rows: [0, 25, 50, 75].map((percent, i) => number(`Wall held by ${percent} %`, `${OVERHANG_SPEEDS}.${i}`, 'mm/s')),
  },
  {
    title: 'Accelerations',
    rows: Object.entries(ACCELS).map(([key, label]) =>
      row('number', `${label} acceleration`, `accelsMmS2.${key}`, { unit: 'mm/s²', empty: 'The limit' }),
    ),
  },
  {
    title: 'Usual settings',
    rows: [
      row('number', 'Usual walls', 'process.walls', { empty: '2' }),
      row('number', 'Usual top and bottom', 'process.skinMm', { unit: 'mm', empty: '0.8' }),
      row('number', 'Usual infill', 'process.infillPercent', { unit: '%', empty: '20' }),
      number('First layer width', 'firstLayerWidthMm', 'mm'),
      number('Elephant foot', 'elephantFootMm', 'mm'),
      number('Flow factor', 'flowPercent', '%'),
    ],
  },
  {
    title: 'Retraction',
    rows: [
      number('Retraction length', 'retraction.lengthMm', 'mm'),
      number('Retraction speed', 'retraction.speedMmS', 'mm/s'),
      number('Deretraction speed', 'retraction.recoverSpeedMmS', 'mm/s'),
      number('Z hop', 'retraction.liftMm', 'mm'),
      row('check', 'Ramping Z hop', 'retraction.rampLift'),
      row('check', 'Wipe', 'retraction.wipe'),
      number('Min travel to retract', 'retraction.minTravelMm', 'mm'),
    ],
  },
  {
    title: 'Materials on this printer',
    note: 'Used where a filament sets none. To change one spool, edit its filament instead.',
    rows: [
      perMaterial('Nozzle, first layer', 'firstLayerNozzleC', '°C'),
      perMaterial('Nozzle, other layers', 'nozzleC', '°C'),
      perMaterial('Bed, first layer', 'firstLayerBedC', '°C'),
      perMaterial('Bed, other layers', 'bedC', '°C'),
      perMaterial('Max volumetric speed', 'maxFlowMm3S', 'mm³/s'),
      perMaterial('Flow ratio', 'flowRatio'),
      perMaterial('Pressure advance', 'pressureAdvance'),
      perMaterial('Fan', 'fanPercent', '%'),
      perMaterial('Min layer time', 'minLayerSeconds', 's'),
      perMaterial('Price per kg', 'pricePerKg'),
    ],
  },
];

const CODE: Group[] = [
  {
    title: 'Before the print',
    note: "Takes PrusaSlicer's placeholders. Heating and homing are added if it leaves them out.",
    rows: [
      row('code', 'Start code', 'startCode'),
      choice('Purge line', 'purge', { front: 'Along the front edge', left: 'Along the left edge', none: 'None' }),
    ],
  },
  {
    title: 'After the print',
    note: 'The heaters and the fan are always turned off.',
    rows: [row('code', 'End code', 'endCode'), number('Retraction at the end', 'endRetractionMm', 'mm')],
  },
];

export function formFor(file: PrinterFile): Record<Tab, Group[]> {
  return { machine: machine(file), motion: motion(file), printing: PRINTING, code: CODE };
}

export function cellLabel({ label }: Row, { tag }: Cell): string {
  return tag ? `${label} ${tag}` : label;
}
