import { signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import type { Path } from '../../editing/text-edits.js';
import { fieldsMatching } from '../../options/control-hints.js';
import type { Field } from '../../options/value-specs.js';
import { Option } from '../controls/control.js';
import { Icon } from '../icon.js';

interface SectionsProps {
  title: string;
  fields: readonly Field[];
  /** The other sections: each title, with its option keys separated by spaces. */
  sections: Record<string, string>;
  path: Path;
  /** Only options whose name or help contains this text are shown. */
  search: string;
  /** A prefix for the options' names, for screen readers. */
  within?: string;
  /** Rendered after the section that `title` names. */
  children?: ComponentChildren;
}

/** Options that come early in the schema but are usually tuned last, so they are listed last. */
function isLate({ key, spec }: Field): boolean {
  return key === 'seed' || key === 'density' || (key === 'period' && spec.type === 'pair');
}

/** Which sections the user has opened or closed, by title. */
const toggled = signal<Readonly<Record<string, boolean>>>({ 'Place and motion': true });

export function Sections({ title, fields, sections, path, search, within, children }: SectionsProps): JSX.Element {
  const found = fieldsMatching(fields, search);
  const named = Object.entries(sections).map(
    ([name, keys]) => [name, keys.split(' ').flatMap((key) => found.filter((field) => field.key === key))] as const,
  );
  const rest = found.filter((field) => !named.some(([, own]) => own.includes(field)));
  const section = (name: string, own: readonly Field[], isFirst: boolean): JSX.Element | false =>
    own.length > 0 && (
      <Section key={name} title={name} startsOpen={isFirst} isForced={search !== ''}>
        {own.map((field) => (
          <Option key={field.key} field={field} path={[...path, field.key]} within={within} />
        ))}
      </Section>
    );
  const [first, ...others] = named;
  // A layer's motion is what users tune most, so that section comes before the options of the layer's kind.
  const leads = !within && first;
  return (
    <>
      {leads && section(...first, false)}
      {section(
        title,
        rest.toSorted((a, b) => Number(isLate(a)) - Number(isLate(b))),
        true,
      )}
      {children}
      {(leads ? others : named).map(([name, own]) => section(name, own, false))}
    </>
  );
}

export function Section({
  title,
  startsOpen,
  isForced,
  children,
}: {
  title: string;
  startsOpen: boolean;
  isForced?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const isOpen = isForced || (toggled.value[title] ?? startsOpen);
  return (
    <div class="section">
      <h3>
        <button
          type="button"
          class="section-title"
          aria-expanded={isOpen}
          onClick={() => (toggled.value = { ...toggled.value, [title]: !isOpen })}
        >
          {title} <Icon name={isOpen ? 'up' : 'down'} />
        </button>
      </h3>
      {isOpen && children}
    </div>
  );
}
