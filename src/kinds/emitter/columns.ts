/* The columns of a flying piece's row. */

export const ENTITY = 0;
/** The piece's `records.birth`, which tells whether the entity is still this piece. */
export const BIRTH = 1;
export const VELOCITY_X = 2;
export const VELOCITY_Y = 3;
export const ACCELERATION_X = 4;
export const ACCELERATION_Y = 5;
export const SPIN = 6;
/** The times at which the piece's life began and ends. */
export const BORN = 7;
export const DIES = 8;
/** 1 once the piece has been in view. */
export const SEEN = 9;
/** The part of the piece's rotation that comes from `orient`, or NaN for a piece without that option. */
export const HEADING = 10;
export const COLUMNS = 11;
