import { Comment, Converter, ReferenceType, ReflectionKind } from 'typedoc';
import { MarkdownPageEvent } from 'typedoc-plugin-markdown';

/* A typedoc plugin that makes the options, whose types are inferred from schemas, readable in the API reference. */

const text = (words) => ({ kind: 'text', text: words });
const link = (target) => ({ kind: 'inline-tag', tag: '@link', text: target.name, target });
const summaryOf = ({ comment }) => Comment.combineDisplayParts(comment?.summary);

/** The documented members of the objects in a type, at any depth. */
function membersIn(type) {
  if (type?.type === 'union') return type.types.flatMap(membersIn);
  if (type?.type === 'array') return membersIn(type.elementType);
  const members = type?.declaration?.children ?? [];
  return members.flatMap((member) => (member.comment ? [member, ...membersIn(member.type)] : []));
}

/** Lists the options that all kinds share once, under LayerConfig. A patch has no options of its own. */
function listSharedOptionsOnce(project, layer, patch) {
  const kinds = layer.type.types.map(({ reflection }) => reflection);
  const copiesOf = (option) => kinds.map((kind) => kind.children.find(({ name }) => name === option.name));
  for (const option of [...kinds[0].children]) {
    const copies = copiesOf(option);
    if (!copies.every((copy) => copy && summaryOf(copy) === summaryOf(option))) continue;
    for (const copy of copies.slice(1)) project.removeReflection(copy);
    kinds[0].removeChild(option);
    option.parent = layer;
    layer.addChild(option);
  }
  for (const option of [...patch.children]) project.removeReflection(option);
  layer.comment.summary.push(text(' Every kind has the options below, and its own.'));
  for (const kind of kinds) kind.comment.summary.push(text(' It also has the options of '), link(layer), text('.'));
  patch.comment.summary.push(text(' It takes the options of '), link(layer), text(" and of the layer's kind."));
}

function tidy({ project }) {
  const named = (name) => project.getReflectionsByKind(ReflectionKind.SomeExport).find((found) => found.name === name);
  listSharedOptionsOnce(project, named('LayerConfig'), named('LayerPatch'));
  // The tables list inherited members, so the private types that they come from would only be noise.
  for (const type of project.getReflectionsByKind(ReflectionKind.Interface)) type.extendedTypes = undefined;
  for (const entry of project.children) entry.name = `bitecs-parallax/${entry.name}`.replace('/index', '');
  const blend = named('BlendMode');
  for (const option of project.getReflectionsByKind(ReflectionKind.Property)) {
    if (option.name === 'blend' && option.type.type === 'union')
      option.type = ReferenceType.createResolvedReference(blend.name, blend, project);
    // A table gives rows to the members of a plain object, but not to those in a union or a list.
    if (option.type.type === 'reflection' || option.parent.kindOf(ReflectionKind.TypeLiteral)) continue;
    for (const member of new Map(membersIn(option.type).map((found) => [found.name, found])).values())
      option.comment?.summary.push(
        text('<br>'),
        { kind: 'code', text: `\`${member.name}\`` },
        text(': '),
        ...member.comment.summary,
      );
  }
}

export function load(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, tidy);
  // The pages are also read as plain text, so drop each row's anchor and the bar before a union's first member.
  app.renderer.on(MarkdownPageEvent.END, (page) => {
    page.contents = page.contents.replace(/<a id="[^"]*"><\/a> /g, '').replace(/(?<=[^\\]\| |\( )\\\| /g, '');
  });
}
