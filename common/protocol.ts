/* The messages between the editor and the command's server. Paths are relative to the project's folder. */

/** GET api/project. */
export interface ProjectState {
  /** Tells this scene file from any other on the machine, and stays the same when the command is started again. */
  id: string;
  /** The command line that starts this server again on the same port, and the folder to run it in. */
  restart: { folder: string; command: string };
  /** The scene's path. */
  file: string;
  /** A hash of the scene file's contents; '' if the file does not exist yet. */
  version: string;
  /** Maps each image's path to a version string that changes when the file does. Images are served at files/<path>. */
  images: Record<string, string>;
  /** The same for the JSON files that are sprite sheets. */
  sheets: Record<string, string>;
}

/** GET api/scene. */
export interface SceneOnDisk {
  text: string;
  version: string;
}

/** POST api/save. */
export interface SaveRequest {
  /** The id of the scene file that the save is meant for. */
  id?: string;
  text: string;
  /** The version that the save is meant to replace. */
  version: string;
  dropsComments?: boolean;
  /** New images and sprite sheets that the scene uses: each path with the file's contents in base64. */
  images: Record<string, string>;
}

/** If `ask` is set, nothing was written because the user must confirm first, and `version` is the version on disk. */
export interface SaveAnswer {
  version: string;
  ask?: 'changed' | 'comments';
  comments?: string[];
}
