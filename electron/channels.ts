export const CHANNELS = {
  service: 'tiltwise:service',
  desktop: 'tiltwise:desktop',
  dropped: 'tiltwise:dropped',
  event: 'tiltwise:event',
} as const;
