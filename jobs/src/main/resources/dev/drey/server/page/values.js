// Values arrive as typed JSON: {$type, _value}.

/** A name as Cypher needs it written. */
export const quotedName = (name) =>
  /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;

const entries = (map) =>
  `{${Object.entries(map).map(([key, value]) => `${quotedName(key)}: ${literal(value)}`).join(', ')}}`;

const entity = (names, properties) => [
  names.map((name) => `:${quotedName(name)}`).join(''),
  Object.keys(properties).length ? entries(properties) : '',
].filter(Boolean).join(' ');

function path(steps) {
  return steps.map((step, i) => {
    if (step.$type === 'Node') return literal(step);
    const forward = step._value._start_node_element_id === steps[i - 1]._value._element_id;
    return forward ? `-${literal(step)}->` : `<-${literal(step)}-`;
  }).join('');
}

/** A value as it is written inside another. */
function literal({$type: type, _value: value}) {
  switch (type) {
    case 'String': return `'${value.replace(/['\\]/g, '\\$&')}'`;
    case 'List': return `[${value.map(literal).join(', ')}]`;
    case 'Map': return entries(value);
    case 'Node': return `(${entity(value._labels, value._properties)})`;
    case 'Relationship': return `[${entity([value._type], value._properties)}]`;
    case 'Path': return path(value);
    default: return String(value);
  }
}

/** A value as it is shown on its own. */
export const text = (value) => value.$type === 'String' ? value._value : literal(value);

export const isNumber = (value) => value.$type === 'Integer' || value.$type === 'Float';

/** The distinct vertices and edges anywhere in some rows, by id. */
export function elementsIn(rows) {
  const vertices = new Map();
  const edges = new Map();
  function visit({$type: type, _value: value}) {
    if (type === 'Node') vertices.set(value._element_id, value);
    if (type === 'Relationship') edges.set(value._element_id, value);
    if (type === 'List' || type === 'Path' || type === 'Map') Object.values(value).forEach(visit);
  }
  rows.forEach((row) => row.forEach(visit));
  return {vertices, edges};
}
