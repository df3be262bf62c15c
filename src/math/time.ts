/** Keeps a sum of time steps that falls a hair short of an event from missing it, seconds. */
export const TIME_NUDGE = 1e-9;
