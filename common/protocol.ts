/* What the editor and the command's server say to each other. Paths count from the project's folder. */

/** GET api/project. */
export interface ProjectState {
  /** The scene's path. */
  file: string;
  /** Changes when the scene's file does; '' while there is none. */
  version: string;
  /** For each image's path, a text that changes when the file does. They are at files/<path>. */
  images: Record<string, string>;
}

/** GET api/scene. */
export interface SceneOnDisk {
  text: string;
  version: string;
}

/** POST api/save. */
export interface SaveRequest {
  text: string;
  /** The version that the save is meant to replace. */
  version: string;
  dropsComments?: boolean;
  /** New images that the text names, in base64 by their paths. */
  images: Record<string, string>;
}

/** With an `ask`, nothing was written, and `version` is that of the file as it is. */
export interface SaveAnswer {
  version: string;
  ask?: 'changed' | 'comments';
  comments?: string[];
}
