// The query box: a text area over a coloured copy of its text, in which a fault can be marked.

import {byId, element} from './dom.js';

const KEYWORDS = new Set(`ACYCLIC ALL AND ANY AS ASC BY CALL CASE CHEAPEST CONTAINS CREATE DATABASE
  DATABASES DELETE DESC DETACH DISTINCT DROP ELSE END ENDS ESTIMATE EXISTS EXPLAIN FALSE FOR FROM
  GROUP HAVING IF IN INDEX INDEXES IS LIMIT MATCH MERGE NOT NULL ON OPTIONAL OR ORDER PROFILE REMOVE
  RETURN SELECT SET SHORTEST SHOW SKIP STARTS SUM THEN TRAIL TRUE UNION UNWIND USE WALK WHEN WHERE
  WITH XOR YIELD`.split(/\s+/));

const TOKEN = new RegExp([
  /(?<comment>\/\/.*|\/\*[^]*?(?:\*\/|$))/,
  /(?<string>'(?:\\[^]|[^'\\])*'?|"(?:\\[^]|[^"\\])*"?)/,
  /(?<parameter>\$[\p{L}\p{N}_]+)/u,
  /(?<label>(?<=:)(?:[\p{L}_][\p{L}\p{N}_]*|`[^`]*`))/u,
  /(?<number>\d+(?:\.\d+)?)/,
  /(?<word>\.?[\p{L}_][\p{L}\p{N}_]*(?::(?= ))?|`[^`]*`)/u,
  /[^]/,
].map((part) => part.source).join('|'), 'gu');

function kindOf(token) {
  if (KEYWORDS.has(token[0].toUpperCase()) && token.groups.word) return 'keyword';
  return Object.keys(token.groups).find((group) => token.groups[group] && group !== 'word') ?? '';
}

/** A statement as coloured spans, with the token that holds the offset `fault` marked. */
export function coloured(statement, fault = -1) {
  // The added space gives a fault at the very end something to mark, and a last line its height.
  return [...`${statement} `.matchAll(TOKEN)].map((token) => {
    const marked = token.index <= fault && fault < token.index + token[0].length;
    const classes = `${kindOf(token)} ${marked ? 'fault' : ''}`.trim();
    return classes ? element('span', {class: classes}, token[0]) : token[0];
  });
}

const box = byId('query');

function paint(fault) {
  byId('highlight').replaceChildren(element('span', {}, coloured(box.value, fault)));
}
box.addEventListener('input', () => paint());
paint();

export const editor = {
  get text() {
    return box.value;
  },

  set text(statement) {
    box.value = statement;
    paint();
  },

  /** Marks a position, whose line and column count from 1, the column in code points. */
  mark({line, column}) {
    const lines = box.value.split('\n');
    const before = [...lines.slice(0, line - 1), [...lines[line - 1] ?? ''].slice(0, column - 1).join('')];
    const offset = Math.min(before.join('\n').length, box.value.length);
    paint(offset);
    box.focus();
    box.setSelectionRange(offset, offset);
  },

  unmark() {
    paint();
  },
};
