export const CHANNELS = { service: 'tiltwise:service', desktop: 'tiltwise:desktop', event: 'tiltwise:event' } as const;
