import 'pixi.js/advanced-blend-modes';
import { Filter } from 'pixi.js';

/* This file is loaded only for a scene with a blend mode such as 'overlay', which pixi draws with a filter. */

export function prepareAdvancedBlends(): void {
  // Those filters would otherwise draw at resolution 1 on any screen.
  Filter.defaultOptions.resolution = 'inherit';
}
