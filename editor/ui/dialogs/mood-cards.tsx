import type { JSX } from 'preact';
import { addMood, READY_MOODS, type ReadyMoodName } from '../../starters/ready-moods.js';
import { Card } from '../card.js';
import { useEditor } from '../context.js';
import { Icon } from '../icon.js';

/** The moods that can be added to the scene. The new mood is chosen at once, so that it shows. */
export function MoodCards({ onDone }: { onDone(): void }): JSX.Element {
  const { session, preview } = useEditor();
  const add = (ready?: ReadyMoodName): void => {
    let name: string | undefined = ready;
    const selected = session.ids.value[session.selection?.layer ?? -1];
    const isThere = ready !== undefined && session.moodNames.value.includes(ready);
    if (!isThere)
      session.edit((draft) => {
        name = addMood(draft, ready, { height: preview.viewHeight, selected: undefined });
      });
    session.mood = name;
    // A mood may bring a layer of its own, which shifts the indices.
    if (selected !== undefined) session.selection = { layer: session.ids.value.indexOf(selected) };
    onDone();
  };
  return (
    <>
      {(Object.keys(READY_MOODS) as ReadyMoodName[]).map((name) => (
        <Card
          key={name}
          name={name}
          background={`linear-gradient(${READY_MOODS[name].sky})`}
          onClick={() => add(name)}
        />
      ))}
      <Card name="empty mood" onClick={() => add()}>
        <Icon name="add" />
      </Card>
    </>
  );
}
