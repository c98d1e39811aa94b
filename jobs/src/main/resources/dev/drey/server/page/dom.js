// Everything on the page is built here or by d3's text(), so data can only ever become text.

/** An element with attributes and children. A child that is a string becomes a text node. */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      made.addEventListener(name, value);
    } else {
      made.setAttribute(name, value);
    }
  }
  for (const child of children.flat()) {
    if (child) made.append(child);
  }
  return made;
}

export const byId = (id) => document.getElementById(id);

export const grouped = (number) => Math.round(number).toLocaleString('en-US');

export const counted = (number, one, many = `${one}s`) =>
  `${grouped(number)} ${number === 1 ? one : many}`;

const PALETTE = ['#3b78c4', '#d9702e', '#2f9a78', '#9061c9', '#cf4f73', '#2c93ad', '#a8861c',
  '#6672d1', '#6c9434', '#a66a4e'];
const colours = new Map();

/** The colour that a label has in the schema and in every drawing. */
export function colourOf(label) {
  if (label === undefined) return '#8f897e';
  if (!colours.has(label)) colours.set(label, PALETTE[colours.size % PALETTE.length]);
  return colours.get(label);
}

export function dot(label) {
  const made = element('span', {class: 'dot'});
  made.style.background = colourOf(label);
  return made;
}
