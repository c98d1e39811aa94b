// A result as a table, and as a CSV file.

import {element, grouped} from './dom.js';
import {coloured} from './editor.js';
import {isNumber, text} from './values.js';

const ROWS_AT_ONCE = 200;
const LONGEST_COLOURED = 2000;

/** Vertices, edges and collections are written as Cypher, and coloured like it. */
function shown(value) {
  const content = text(value);
  const composite = value._value !== null && typeof value._value === 'object';
  return composite && content.length < LONGEST_COLOURED ? coloured(content) : content;
}

export function showTable(view, {fields, values}) {
  const numeric = fields.map((_, i) => values.some((row) => isNumber(row[i]))
    && values.every((row) => isNumber(row[i]) || row[i].$type === 'Null'));
  const side = (i) => numeric[i] ? 'right' : '';
  const cell = (value, i) =>
    element('td', {class: `${side(i)} ${value.$type === 'Null' ? 'absent' : ''}`}, shown(value));

  const body = element('tbody');
  const more = element('button', {class: 'more', click: addRows});
  function addRows() {
    const first = body.childElementCount;
    body.append(...values.slice(first, first + ROWS_AT_ONCE).map((row, i) => element('tr', {},
      element('td', {class: 'position right'}, String(first + i + 1)), row.map(cell))));
    const left = values.length - body.childElementCount;
    more.hidden = left === 0;
    more.textContent = `Show more (${grouped(left)} left)`;
  }
  addRows();
  const header = element('tr', {}, element('th', {class: 'position'}),
    fields.map((field, i) => element('th', {class: side(i)}, field)));
  view.replaceChildren(element('table', {}, element('thead', {}, header), body), more);
}

/** Whether a spreadsheet would run a value as a formula, or lose some of its digits. */
function endangered(value, content) {
  if (isNumber(value)) return /^-?(\d{16,}|Infinity)$/.test(content);
  return /^[\p{Z}\p{Cf}]*[=+\-@＝＋－＠\0-\x1f]|^(0\d+|\d{16,}|\d+[eE]\d+)$/u.test(content);
}

/** Saves a result as RFC 4180 CSV, in which null is an empty field and the empty string is "". */
export function download({fields, values}, forSpreadsheet) {
  function field(value) {
    if (value.$type === 'Null') return '';
    let content = text(value);
    if (forSpreadsheet && endangered(value, content)) {
      content = `'${content}`;
    }
    return /^$|^\s|\s$|[",;\t\r\n]/.test(content) ? `"${content.replaceAll('"', '""')}"` : content;
  }
  const header = fields.map((name) => ({$type: 'String', _value: name}));
  const lines = [header, ...values].map((row) => `${row.map(field).join(',')}\r\n`);
  const file = new Blob([forSpreadsheet ? '\ufeff' : '', lines.join('')], {type: 'text/csv'});
  const link = element('a', {href: URL.createObjectURL(file), download: 'result.csv'});
  link.click();
  URL.revokeObjectURL(link.href);
}
