/** Seconds added to a sum of time steps, so that a rounding error cannot make it miss an event. */
export const TIME_NUDGE = 1e-9;
