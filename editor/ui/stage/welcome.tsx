import { landscapes } from 'bitecs-parallax/presets';
import type { JSX } from 'preact';
import { filesOfList } from '../../file-drop/dropped-files.js';
import { artFoldersIn } from '../../starters/art-folders.js';
import { pictureOfPreset } from '../../starters/presets.js';
import { ProjectStorage } from '../../storage/project-storage.js';
import { Card } from '../card.js';
import { pickFiles, useEditor } from '../context.js';
import { Thumbnail } from '../thumbnail.js';

const THUMBNAILS_A_FOLDER = 4;

/** The ways to begin, which are shown while the scene is empty. */
export function Welcome(): JSX.Element {
  const { session, fileDrop } = useEditor();
  const folders = session.storage instanceof ProjectStorage ? artFoldersIn(session.storage.images.names.value) : [];
  const startFrom = (name: keyof typeof landscapes): void =>
    void session.edit((draft) => {
      for (const [key, value] of Object.entries(landscapes[name]())) draft.set([key], value);
    });
  return (
    <div class="welcome">
      <h2>Drop your art here</h2>
      <p>
        Large images become layers, and small ones stand on them. A folder or zip with a Godot or Tiled file is
        imported.
      </p>
      <div class="buttons">
        <button
          type="button"
          onClick={() => pickFiles((files) => fileDrop.addFiles(filesOfList(files)), { multiple: true })}
        >
          Choose files
        </button>
      </div>
      {folders.length > 0 && <h3>Or use art from this project</h3>}
      <div class="folders">
        {folders.map(({ title, names }) => (
          <button key={title} type="button" onClick={() => fileDrop.addStoredImages(names)}>
            <span class="row" aria-hidden="true">
              {names.slice(0, THUMBNAILS_A_FOLDER).map((name) => (
                <Thumbnail key={name} of={name} />
              ))}
            </span>
            Use the {names.length === 1 ? 'image' : `${names.length} images`} in {title}
          </button>
        ))}
      </div>
      <h3>Or start from a landscape</h3>
      <div class="cards">
        {(Object.keys(landscapes) as (keyof typeof landscapes)[]).map((name) => (
          <Card key={name} name={name} picture={pictureOfPreset(name)} onClick={() => startFrom(name)} />
        ))}
      </div>
    </div>
  );
}
