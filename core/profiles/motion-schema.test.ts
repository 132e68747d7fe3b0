import { expect, it } from 'vitest';
import { motionSchema } from './motion-schema.ts';

const axes = { x: 500, y: 400, z: 10, e: 50 };
const limits = { maxVelocity: axes, maxAccel: axes };

it("fills in each firmware's own defaults", () => {
  expect(motionSchema.parse({ firmware: 'klipper', maxVelocity: 300, maxAccel: 3000 })).toMatchObject({
    squareCornerVelocity: 5,
    minimumCruiseRatio: 0.5,
    maxZVelocity: 300,
    maxExtrudeOnlyVelocity: expect.closeTo(79.8, 1),
  });
  expect(motionSchema.parse({ firmware: 'marlin', ...limits, jerk: axes })).toMatchObject({
    travelAccel: 500,
    bufferSize: 16,
    jerkRule: 'classic',
  });
  expect(motionSchema.parse({ firmware: 'reprapfirmware', ...limits, jerk: axes }).firmware).toBe('reprap');
});

it.each([
  { firmware: 'marlin', ...limits },
  { firmware: 'marlin', ...limits, jerk: axes, junctionDeviation: 0.02 },
  { firmware: 'klipper', maxVelocity: 300, maxAccel: 0 },
  { firmware: 'klipper', maxVelocity: 300, maxAccel: 3000, minimumCruiseRatio: 1 },
  { firmware: 'klipper', maxVelocity: 300, maxAccel: 3000, squareCornerSpeed: 8 },
  { firmware: 'smoothieware' },
])('refuses %j', (motion) => {
  expect(motionSchema.safeParse(motion).success).toBe(false);
});
