// A plan as a tree of operators, with estimated and real rows side by side.

import {element, grouped} from './dom.js';

const INDENT = 22;

/**
 * The operators from the top down. An operator's first input stays in its column, so that a chain
 * is one straight line; `passing` are the columns of lines on their way to later operators.
 */
function flatten(operator, depth = 0, passing = [], link = 'none') {
  const last = operator.children.length - 1;
  return [{operator, depth, passing, link}, ...operator.children.toReversed().flatMap((child, i) => i === last
    ? flatten(child, depth, passing, 'above')
    : flatten(child, depth + 1, [...passing, depth], 'left'))];
}

function branches({operator, depth, passing, link}) {
  const svg = d3.create('svg');
  const x = (column) => 12 + column * INDENT;
  const line = (x1, y1, x2, y2) =>
    svg.append('line').attr('x1', x1).attr('y1', y1).attr('x2', x2).attr('y2', y2);
  passing.forEach((column) => line(x(column), -1, x(column), '100%'));
  if (link === 'above') line(x(depth), -1, x(depth), '50%');
  if (link === 'left') line(x(depth - 1), '50%', x(depth), '50%');
  if (operator.children.length) line(x(depth), '50%', x(depth), '100%');
  svg.append('circle').attr('cx', x(depth)).attr('cy', '50%').attr('r', 4.5);
  return svg.node();
}

export function showPlan(view, plan, profiled) {
  const steps = flatten(plan);
  const most = d3.max(steps, ({operator}) => Math.max(operator.arguments.EstimatedRows, operator.records ?? 0));

  function amount(rows, kind) {
    if (rows === undefined) return element('td');
    const bar = element('div', {class: 'bar'});
    bar.style.width = `${100 * Math.log1p(rows) / Math.log1p(most || 1)}%`;
    return element('td', {class: `amount right ${kind}`}, rows < 1e15 ? grouped(rows) : rows.toExponential(1), bar);
  }

  function row(step) {
    const {Details: details, EstimatedRows: estimate, ...measured} = step.operator.arguments;
    const name = element('td', {class: 'operator'}, branches(step), element('b', {}, step.operator.operatorType));
    name.style.setProperty('--depth', step.depth);
    const others = Object.entries(measured).map(([what, count]) => `${grouped(count)} ${what}`);
    return element('tr', {}, name,
      element('td', {}, details, element('div', {class: 'quiet'}, others.join(' · '))),
      amount(estimate, 'estimated'), profiled && amount(step.operator.records, 'real'));
  }

  const title = (name, side = '') => element('th', {class: side}, name);
  view.replaceChildren(element('table', {class: 'plan'},
    element('thead', {}, element('tr', {}, title('Operator'), title('Details'),
      title('Estimated rows', 'right'), profiled && title('Real rows', 'right'))),
    element('tbody', {}, steps.map(row))));
}
