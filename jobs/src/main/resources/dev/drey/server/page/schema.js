// The sidebar, and the first queries that are offered for a graph.

import {dot, element, grouped} from './dom.js';
import {coloured} from './editor.js';
import {quotedName} from './values.js';

const labelQuery = ({name}) => `MATCH (n:${quotedName(name)}) RETURN n LIMIT 25`;
const typeQuery = ({name}) => `MATCH (a)-[e:${quotedName(name)}]->(b) RETURN a, e, b LIMIT 25`;

const member = (name, note) =>
  element('div', {class: 'member'}, element('span', {}, name), element('span', {class: 'quiet'}, note));

function entry(group, symbol, sample) {
  const end = (labels) => labels.join(':') || '()';
  return element('details', {},
    element('summary', {}, symbol,
      element('span', {class: 'name', title: group.name}, group.name),
      element('span', {class: 'count'}, grouped(group.count))),
    element('div', {class: 'members'},
      group.connections.map(({from, to, count}) => member(`${end(from)} → ${end(to)}`, grouped(count))),
      group.properties.map(({name, type}) => member(element('code', {}, name), type.toLowerCase())),
      element('button', {click: sample}, 'Show a sample')));
}

const section = (title, entries) =>
  entries.length ? [element('h2', {class: 'heading'}, title), ...entries] : [];

export function schemaPanel(schema, run) {
  if (!schema) return [];
  const total = (count, noun) => element('div', {}, element('b', {}, grouped(count)), noun);
  return [
    element('div', {class: 'totals'}, total(schema.vertices, 'vertices'), total(schema.edges, 'edges')),
    ...section('Labels', schema.labels.map((label) =>
      entry(label, dot(label.name), () => run(labelQuery(label))))),
    ...section('Edge types', schema.types.map((type) =>
      entry(type, element('span', {class: 'arrow'}, '→'), () => run(typeQuery(type))))),
    ...section('Indexes', schema.indexes.map(({name, label, property}) =>
      element('div', {class: 'members', title: name}, element('code', {}, `${label}(${property})`)))),
  ];
}

function suggestions(schema, databases) {
  if (!schema && databases.length) {
    return ['Choose a database', 'Each store in the catalog folder is one.',
      databases.slice(0, 4).map((name) => [`Open ${name}`, `USE ${quotedName(name)}`])];
  }
  if (!schema) {
    return ['This catalog is empty', 'Put a graph into its folder with drey import, or start one here.',
      [['Make a database', 'CREATE DATABASE demo']]];
  }
  if (!schema.vertices) {
    return ['This database is empty', 'Give it something to show.',
      [['Create a small graph',
        "CREATE p = (:Tree {name: 'Oak'})-[:NEAR]->(:Tree {name: 'Ash'})\n" +
        "           <-[:NESTS_IN]-(:Animal {name: 'Squirrel'})\nRETURN p"]]];
  }
  const largest = (groups) => d3.greatest(groups, (group) => group.count);
  return ['Explore this graph', 'Write a query above, or begin with one of these.', [
    schema.types.length && ['Draw some edges', typeQuery(largest(schema.types))],
    schema.labels.length && ['Look at some vertices', labelQuery(largest(schema.labels))],
    ['Find the best connected vertices',
      'MATCH (n)--() RETURN n, count(*) AS degree ORDER BY degree DESC LIMIT 10'],
  ].filter(Boolean)];
}

export function welcome(schema, databases, run) {
  const [title, advice, offers] = suggestions(schema, databases);
  return element('div', {class: 'welcome'}, element('h2', {}, title), element('p', {}, advice),
    offers.map(([purpose, statement]) =>
      element('button', {click: () => run(statement)}, purpose, element('code', {}, coloured(statement)))));
}
