import { signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import type { Path } from '../../editing/text-edits.js';
import type { Layout } from '../../options/sections.js';
import type { Field } from '../../options/value-specs.js';
import { Option } from '../controls/control.js';
import { Icon } from '../icon.js';

interface Place {
  /** The path of the object that has the options. */
  path: Path;
  /** A prefix for the options' names, for screen readers. */
  within?: string;
  /** Whether the options were found by a search. Their sections are then open, and their help shows. */
  isFound?: boolean;
}

/** The titles of the sections that the user has opened. */
const opened = signal<readonly string[]>([]);

export function Options({ fields, path, within, isFound }: Place & { fields: readonly Field[] }): JSX.Element {
  return (
    <>
      {fields.map((field) => (
        <Option key={field.key} field={field} path={[...path, field.key]} within={within} showsHelp={isFound} />
      ))}
    </>
  );
}

export function Sections({ sections, ...place }: Place & Pick<Layout, 'sections'>): JSX.Element {
  return (
    <>
      {sections.map(([title, fields]) => (
        <Section key={title} title={title} isForced={place.isFound}>
          <Options fields={fields} {...place} />
        </Section>
      ))}
    </>
  );
}

interface SectionProps {
  title: string;
  isForced?: boolean;
  children: ComponentChildren;
}

/** A part of the inspector that is closed until the user opens it. */
export function Section({ title, isForced, children }: SectionProps): JSX.Element {
  const isOpen = isForced || opened.value.includes(title);
  const toggle = (): void => {
    opened.value = isOpen ? opened.value.filter((other) => other !== title) : [...opened.value, title];
  };
  return (
    <div class="section">
      <h3>
        <button type="button" class="section-title" aria-expanded={isOpen} onClick={toggle}>
          {title} <Icon name={isOpen ? 'up' : 'down'} />
        </button>
      </h3>
      {isOpen && children}
    </div>
  );
}
