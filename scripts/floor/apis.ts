import { relative } from 'node:path';
import ts from 'typescript';
import { browsersWithout, FEATURES } from './browsers.js';

/** A comment that starts with this excuses the next line. The rest of it must say what older browsers do instead. */
const EXCUSE = /^\s*\/\/ Newer than the floor: \S/;

/** The members that the floor lacks on some object. Only these need a type, which keeps the check quick. */
const SUSPECTS = new Set(
  [...FEATURES].flatMap(([owner, feature]) =>
    [[owner, feature] as const, ...Object.entries(feature)]
      .filter(([, member]) => browsersWithout(member as typeof feature).length > 0)
      .map(([name]) => name.replace(/_static$/, '')),
  ),
);

/** MDN's name for one of TypeScript's library types. */
function ownerName(type: string): string {
  if (type === 'IteratorObject') return 'Iterator';
  return type.replace(/^Readonly|Constructor$/g, '');
}

/** Each use of a built-in or a web API that a browser of the floor lacks, as "file:line: problem". */
export function newerApisIn(files: string[]): string[] {
  const config = ts.readConfigFile('tsconfig.build.json', ts.sys.readFile).config;
  const program = ts.createProgram(files, ts.parseJsonConfigFileContent(config, ts.sys, '.').options);
  const checker = program.getTypeChecker();
  const isBuiltIn = (symbol: ts.Symbol | undefined): boolean =>
    symbol?.declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile())) ?? false;

  /** A type's name and its ancestors' names, because MDN lists a member only where it is introduced. */
  function namesOf(type: ts.Type): string[] {
    const symbol = type.getSymbol();
    if (!symbol) return [];
    const declared = checker.getDeclaredTypeOfSymbol(symbol);
    const name = ownerName(symbol.name);
    const bases = declared.isClassOrInterface() ? checker.getBaseTypes(declared).flatMap(namesOf) : [];
    return [name, ...(/\d(Clamped)?Array$/.test(name) ? ['TypedArray'] : []), ...bases];
  }

  function memberProblem(object: ts.Node, name: string): string | undefined {
    const whole = checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(object)));
    for (const part of whole.isUnionOrIntersection() ? whole.types : [whole]) {
      const type = checker.getApparentType(part);
      const member = type.getProperty(name);
      if (!isBuiltIn(member)) continue;
      if (ts.isIdentifier(object) && /^(globalThis|window|self)$/.test(object.text)) return globalProblem(name);
      // A static member is declared in the type of a global variable, and a tuple's in Array.
      const homes = (member?.declarations ?? []).map(({ parent }) =>
        ownerName(
          ts
            .getNameOfDeclaration((ts.isTypeLiteralNode(parent) ? parent.parent : parent) as ts.Declaration)
            ?.getText() ?? '',
        ),
      );
      const keys = type.getProperty('prototype') ? [`${name}_static`, name] : [name, `${name}_static`];
      for (const owner of [...namesOf(type), ...homes]) {
        const feature = keys.map((key) => FEATURES.get(owner)?.[key]).find(Boolean);
        if (!feature) continue;
        const browsers = browsersWithout(feature);
        if (browsers.length > 0) return `${owner}.${name} is not in ${browsers.join(', ')}`;
        break;
      }
    }
  }

  function globalProblem(name: string): string | undefined {
    const browsers = browsersWithout(FEATURES.get(name) ?? FEATURES.get('Window')?.[name]);
    return browsers.length > 0 ? `${name} is not in ${browsers.join(', ')}` : undefined;
  }

  function problemAt(node: ts.Identifier | ts.StringLiteral): string | undefined {
    const { parent, text } = node;
    if (ts.isPropertyAccessExpression(parent) && parent.name === node) return memberProblem(parent.expression, text);
    if (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent))
      if ((parent.propertyName ?? parent.name) === node) return memberProblem(parent.parent, text);
    if (ts.isStringLiteral(node))
      return ts.isElementAccessExpression(parent) ? memberProblem(parent.expression, text) : undefined;
    // Asking whether a global exists is safe anywhere.
    if (ts.isTypeOfExpression(parent)) return undefined;
    const problem = globalProblem(text);
    return problem && isBuiltIn(checker.resolveName(text, node, ts.SymbolFlags.Value, false)) && isRead(node)
      ? problem
      : undefined;
  }

  const problems: string[] = [];
  for (const file of files.map((name) => program.getSourceFile(name) as ts.SourceFile)) {
    const visit = (node: ts.Node): void => {
      if (ts.isPartOfTypeNode(node) || ts.isInterfaceDeclaration(node)) return;
      ts.forEachChild(node, visit);
      if (!(ts.isIdentifier(node) || ts.isStringLiteral(node)) || !SUSPECTS.has(node.text)) return;
      const problem = problemAt(node);
      if (!problem) return;
      const { line } = file.getLineAndCharacterOfPosition(node.getStart());
      if (!EXCUSE.test(file.text.split('\n')[line - 1] ?? ''))
        problems.push(`${relative('.', file.fileName)}:${line + 1}: ${problem}`);
    };
    visit(file);
  }
  return problems;
}

/** False for the name of a key or a member that is being declared. */
function isRead(node: ts.Identifier): boolean {
  const { parent } = node;
  return ts.isShorthandPropertyAssignment(parent) || (parent as ts.NamedDeclaration).name !== node;
}
