/** An emitted piece's motion as of its flight's clock. */
export class Course {
  velocityX = 0;
  velocityY = 0;
  accelerationX = 0;
  accelerationY = 0;
  spin = 0;
  /** Seconds since its birth, and until its end. */
  age = 0;
  left = 0;
}

/** What flies a layer's pieces. */
export interface Flyer {
  readonly time: number;
  readonly fadeIn: number;
  readonly fadeOut: number;
  /** A piece that it does not fly gets a course that stands still for ever. */
  read(piece: number, course: Course): void;
}
