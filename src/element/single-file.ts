// Pixi makes code from strings unless it is given this, and a strict Content Security Policy forbids that.
import 'pixi.js/unsafe-eval';
import { Assets } from 'pixi.js';
import './index.js';

/* The entry of dist/parallax-scene.min.js. Its copy of pixi is its own, so it may change pixi's settings. */

// Such a policy also forbids pixi's workers, which are made from blobs, and the data URLs that it tests formats with.
Assets.init({ preferences: { preferWorkers: false }, skipDetections: true });
