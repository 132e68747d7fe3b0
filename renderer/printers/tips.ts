// What each field of the printer form does, by its key or the group that its key is in.
import { FIGURES, type Figure } from '../filaments/fields.ts';
import { FIELDS } from '../settings/labels.ts';

const TIPS: Record<string, string> = {
  name: 'How it is listed, and named in exported files.',
  bed: 'The room that a part may take. Make it smaller if the head can leave the sheet.',
  'bed.shape': 'A delta printer’s bed is round.',
  'bed.origin': 'Where the firmware has X0 Y0. With the wrong one, prints land off the bed.',
  nozzleMm: 'The nozzle’s diameter. The usual layer height and line width follow from it.',
  filamentDiameterMm: 'Usually 1.75, sometimes 2.85. It decides how much filament is fed.',
  minLayerMm: 'A thinner layer gets a warning.',
  maxLayerMm: 'No layer is made thicker than this.',
  maxNozzleC: 'A filament that needs up to 5 °C more is held to this. A hotter one is refused.',
  maxBedC: 'The bed is never set hotter. Enter 0 if it is not heated.',
  preparationSeconds: 'Heating, homing and probing. It is added to give the time to a finished print.',
  postProcessingSeconds: 'Your own work after each print. The command reports it apart from the printing time.',

  'motion.firmware': 'Each plans its moves by its own rules. Changing it starts the limits afresh.',
  'motion.kinematics': 'How the motors move the head.',
  writeLimits: 'Each file then sets the limits below as it starts, so that the printer runs as it was timed.',
  objectLabels: 'Marks each object in the file, so that one can be cancelled in mid-print.',
  advanceCommand: 'The command by which the firmware takes a filament’s pressure advance.',
  'motion.maxVelocity': 'The firmware moves no faster, whatever is asked: Klipper’s max_velocity, or M203.',
  'motion.maxAccel': 'The firmware gains speed no faster: Klipper’s max_accel, or M201.',
  'motion.squareCornerVelocity': 'The speed at which a right angle is taken: square_corner_velocity.',
  'motion.minimumCruiseRatio': 'The share of a short move that is kept at a steady speed: minimum_cruise_ratio.',
  'motion.maxZVelocity': 'Limits layer changes and Z hops: max_z_velocity.',
  'motion.maxZAccel': 'Limits layer changes and Z hops: max_z_accel.',
  'motion.maxExtrudeOnlyVelocity': 'Limits moves of the extruder alone: max_extrude_only_velocity.',
  'motion.maxExtrudeOnlyAccel': 'Limits moves of the extruder alone: max_extrude_only_accel.',
  'motion.instantaneousCornerVelocity':
    'How much the extruder’s speed may jump at a corner: instantaneous_corner_velocity.',
  'motion.printAccel': 'For moves that extrude: M204 P.',
  'motion.travelAccel': 'For moves between lines: M204 T.',
  'motion.retractAccel': 'For moves of the extruder alone: M204 R.',
  'motion.cornering': 'How the firmware slows for a corner. If M503 shows M205 with J, it is junction deviation.',
  'motion.jerk': 'How much this axis’s speed may jump at a corner: M205, or RepRapFirmware’s M566 ÷ 60.',
  'motion.jerkRule': 'Marlin changed how it applies jerk. M115 gives your version.',
  'motion.junctionDeviation': 'A larger one takes corners faster: M205 J.',
  'motion.stepsPerMm': 'The motor’s steps for a millimetre: M92. Moves are rounded to whole steps.',
  'motion.bufferSize': 'How many moves the firmware plans ahead. With few, fine curves run slower.',

  speedsMmS: 'The speed asked for. The firmware’s limits and the filament’s max volumetric speed still hold.',
  'speedsMmS.smallWall': 'For round holes and pins under 13 mm across.',
  'speedsMmS.supportTop': 'For the dense layers of support that the part rests on.',
  'speedsMmS.firstLayer': FIELDS.firstLayerSpeedMmS.tip,
  'speedsMmS.travel': FIELDS.travelSpeedMmS.tip,
  overhangSpeedsMmS: 'The speed of a wall that has this much of its width on the layer below.',
  accelsMmS2: 'The acceleration for these lines. Leave it empty to use the one under Motion limits.',
  process: 'Used where that setting is left empty on the Optimise page.',
  firstLayerWidthMm: FIELDS.firstLayerWidthMm.tip,
  elephantFootMm: FIELDS.elephantFootMm.tip,
  flowPercent: 'The firmware’s own flow factor while printing: M221. For one spool, set its flow ratio.',
  'retraction.lengthMm': 'How far the filament is pulled back before a travel, against stringing.',
  'retraction.speedMmS': 'How fast the filament is pulled back.',
  'retraction.recoverSpeedMmS': 'How fast it is fed again after the travel.',
  'retraction.liftMm': 'How far the nozzle rises for a retracted travel.',
  'retraction.rampLift': 'The nozzle rises as it travels, and does not stop to hop.',
  'retraction.wipe': 'The nozzle runs back along its line while it retracts.',
  'retraction.minTravelMm': 'A shorter travel is made without retracting.',

  startCode: 'Sent before the print. Temperatures and other placeholders are filled in.',
  purge: 'Where a line is laid to prime the nozzle. Choose None if your start code does that.',
  endCode: 'Sent after the last layer.',
  endRetractionMm: 'How far an end macro pulls the filament back. It is fed again before the next purge line.',
};

export function tipFor(key: string): string | undefined {
  const parts = key.split('.');
  if (parts[0] === 'materials') return FIGURES[parts[2] as Figure].tip;
  return TIPS[key] ?? TIPS[parts.slice(0, -1).join('.')];
}
