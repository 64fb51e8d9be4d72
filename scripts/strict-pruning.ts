// Rewrites for strict-plugin.ts. They go by names alone, and leave the rest to the minifier.
import { type AnyNode, type Pattern, parse } from "acorn";
import { full, fullAncestor } from "acorn-walk";

type Edit = [span: { start: number; end: number }, text: string];

const treeOf = (code: string) => parse(code, { ecmaVersion: "latest", sourceType: "module" });

/** An edit inside another is left out. */
function edited(code: string, edits: Edit[]): string {
  let result = "";
  let done = 0;
  for (const [{ start, end }, text] of edits.sort(([a], [b]) => a.start - b.start || b.end - a.end)) {
    if (start < done) continue;
    result += code.slice(done, start) + text;
    done = end;
  }
  return result + code.slice(done);
}

/** Of a variable, a property or a member. Empty for one that is computed. */
function nameOf(node: AnyNode): string {
  if (node.type === "Identifier") return node.name;
  if (node.type === "MemberExpression") return node.computed ? "" : nameOf(node.property);
  if (!("key" in node) || node.computed) return "";
  return node.key.type === "Literal" ? String(node.key.value) : nameOf(node.key);
}

const isMember = ({ type }: AnyNode) => type === "MethodDefinition" || type === "PropertyDefinition";

function declares(parent: AnyNode, node: AnyNode): boolean {
  if ("id" in parent && parent.id === node) return true;
  if (parent.type === "AssignmentPattern" && parent.left === node)
    throw new Error(`${nameOf(node)} has a default, so it cannot be taken for undefined.`);
  if (parent.type === "ObjectPattern" || (parent.type === "Property" && parent.shorthand)) return true;
  return "params" in parent && parent.params.includes(node as Pattern);
}

/** Takes whatever has one of these names for undefined, and drops the calls of it and the assignments to it. */
export function withoutNames(code: string, names: ReadonlySet<string>): string {
  const edits: Edit[] = [];
  fullAncestor(treeOf(code), (node, _, ancestors) => {
    if (!names.has(nameOf(node))) return;
    const parent = ancestors.at(-2) as AnyNode;
    const isCalled = parent.type === "CallExpression" && parent.callee === node;
    const isSet = parent.type === "AssignmentExpression" && parent.left === node;
    if (isMember(node) || node.type === "Property")
      edits.push([{ start: node.start, end: node.end + Number(code[node.end] === ",") }, ""]);
    else if (!declares(parent, node)) edits.push([isCalled || isSet ? parent : node, "(void 0)"]);
  });
  return edited(code, edits);
}

/** Empties the title and the hint in each entry of a table of problems. */
export function withMessagesOnly(code: string): string {
  const edits: Edit[] = [];
  full(treeOf(code), (node) => {
    if (node.type === "CallExpression" && /^(?:fatal|warning)$/.test(nameOf(node.callee)))
      edits.push([node.arguments[0], '""'], [node.arguments[2], '""']);
  });
  return edited(code, edits);
}

/** Writes out the numbers of the named constant tables. */
export function withNumbersInline(code: string, tables: string[]): string {
  const tree = treeOf(code);
  const numbers = new Map<string, string>();
  full(tree, (node) => {
    if (node.type !== "VariableDeclarator" || !tables.includes(nameOf(node.id))) return;
    for (const [, key, number] of code.slice(node.start, node.end).matchAll(/(\w+): (\d+)/g))
      numbers.set(`${nameOf(node.id)}.${key}`, number);
  });
  const edits: Edit[] = [];
  full(tree, (node) => {
    const number = node.type === "MemberExpression" && numbers.get(code.slice(node.start, node.end));
    if (number) edits.push([node, number]);
    if (node.type !== "VariableDeclarator" || node.id.type !== "ObjectPattern" || !node.init) return;
    const table = nameOf(node.init);
    if (node.init.type !== "Identifier" || !tables.includes(table)) return;
    const declared = node.id.properties.map(
      (each) => `${nameOf(each)} = ${numbers.get(`${table}.${nameOf(each)}`)}`,
    );
    edits.push([node, declared.join()]);
  });
  return edited(code, edits);
}

/** Any of them may be used as the name of a property. */
export function stringsIn(code: string): Set<string> {
  const strings = new Set<string>();
  full(treeOf(code), (node) => {
    if (node.type === "Literal") strings.add(String(node.value));
    else if (node.type === "TemplateLiteral") strings.add(node.quasis[0].value.raw);
  });
  return strings;
}

/** Drops the members of classes that nothing mentions, and the declarations of fields that a constructor sets. */
export function withoutNeedlessMembers(code: string, kept: ReadonlySet<string>): string {
  const tree = treeOf(code);
  const used = new Set(["", "constructor", ...kept]);
  const edits: Edit[] = [];
  full(tree, (node) => {
    if (node.type === "MemberExpression") used.add(nameOf(node));
    else if (node.type === "ObjectPattern")
      for (const property of node.properties) used.add(nameOf(property));
  });
  full(tree, (node) => {
    if (node.type !== "ClassBody") return;
    const made = node.body.find((member) => nameOf(member) === "constructor");
    const construction = made ? code.slice(made.start, made.end) : "";
    for (const member of node.body) {
      const name = nameOf(member);
      const isSet =
        member.type === "PropertyDefinition" && !member.value && construction.includes(`this.${name} = `);
      if (isSet || !used.has(name)) edits.push([member, ""]);
    }
  });
  return edited(code, edits);
}
