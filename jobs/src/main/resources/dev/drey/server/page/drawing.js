// The vertices and edges of a result, laid out by forces.

import {colourOf, counted, dot, element, grouped} from './dom.js';
import {text} from './values.js';

const MOST_VERTICES = 400;
const MOST_EDGES = 1500;
const MOST_NAMED_EDGES = 24;
const RADIUS = 19;
const CAPTION_KEYS = ['name', 'title', 'code', 'firstname', 'label'];

function captionOf({_properties: properties}) {
  const keys = Object.keys(properties);
  const key = CAPTION_KEYS.map((wanted) => keys.find((k) => k.toLowerCase() === wanted)).find(Boolean)
    ?? keys.find((k) => properties[k].$type === 'String') ?? keys[0];
  const letters = [...key === undefined ? '' : text(properties[key])];
  return letters.length > 20 ? `${letters.slice(0, 19).join('')}…` : letters.join('');
}

/** As much of a result as can be drawn. An end that the result lacks is a blank vertex. */
function drawable({vertices, edges}, labelCounts) {
  const nodes = new Map();
  function nodeFor(id) {
    if (!nodes.has(id) && nodes.size < MOST_VERTICES) {
      const value = vertices.get(id) ?? {_labels: [], _properties: {}};
      // Of several labels, the rarest says most.
      const label = d3.least(value._labels, (name) => labelCounts.get(name) ?? 0);
      nodes.set(id, {id, value, label, caption: captionOf(value), degree: 0});
    }
    return nodes.get(id);
  }
  [...vertices.keys()].forEach(nodeFor);
  const links = [...edges.values()]
    .map((value) => ({value, source: nodeFor(value._start_node_element_id), target: nodeFor(value._end_node_element_id)}))
    .filter(({source, target}) => source && target)
    .slice(0, MOST_EDGES);
  // Edges between the same two vertices fan out, each in a lane of its own.
  for (const fan of d3.group(links, ({source, target}) => [source.id, target.id].sort().join()).values()) {
    fan.forEach((link, i) => {
      const side = link.source.id < link.target.id ? 1 : -1;
      link.lane = link.source === link.target ? i : side * (i - (fan.length - 1) / 2);
      link.source.degree++;
      link.target.degree++;
    });
  }
  return {nodes: [...nodes.values()], links};
}

/** The curve of an edge from rim to rim, and the place and angle of its name. */
function curveOf({source, target, lane}) {
  if (source === target) {
    const {x, y} = source;
    const reach = 62 + 22 * lane;
    return {
      path: `M${x - 10},${y - 16}C${x - reach * 0.7},${y - reach} ${x + reach * 0.7},${y - reach} ${x + 12},${y - 19}`,
      x, y: y - reach * 0.75 - 5, angle: 0,
    };
  }
  const [dx, dy] = [target.x - source.x, target.y - source.y];
  const length = Math.hypot(dx, dy) || 1;
  const [middleX, middleY] = [source.x + dx / 2, source.y + dy / 2];
  const [bendX, bendY] = [-dy / length * lane * 32, dx / length * lane * 32];
  function rim(node, gap) {
    const [toX, toY] = [middleX + bendX - node.x, middleY + bendY - node.y];
    const scale = (RADIUS + gap) / (Math.hypot(toX, toY) || 1);
    return [node.x + toX * scale, node.y + toY * scale];
  }
  return {
    path: `M${rim(source, 0)}Q${middleX + bendX},${middleY + bendY} ${rim(target, 3)}`,
    x: middleX + bendX / 2, y: middleY + bendY / 2, angle: Math.atan(dy / dx || 0) * 180 / Math.PI,
  };
}

/** Spreads the graph out until it untangles, then draws it together so that it shows larger. */
function layOut(nodes, links, aspect) {
  // Edges whose names are shown need room for them.
  const named = links.length > 0 && links.length <= MOST_NAMED_EDGES;
  const shortest = named ? 125 : 68;
  const simulation = d3.forceSimulation(nodes).stop().force('link', d3.forceLink(links)
    .distance(({source, target}) => shortest + 4 * Math.sqrt(source.degree + target.degree)));
  simulation.force('charge', d3.forceManyBody().strength(-900))
    .force('x', d3.forceX().strength(0.03 / aspect))
    .force('y', d3.forceY().strength(0.03 * aspect))
    .tick(150);
  simulation.force('charge').strength(named ? -700 : -320);
  simulation.force('x').strength(0.08 / aspect);
  simulation.force('y').strength(0.08 * aspect);
  simulation.force('collide', d3.forceCollide(RADIUS + 13)).alpha(0.6).tick(200);
}

function inspect(panel, {value, label}) {
  const title = value._type ? [`→ ${value._type}`] : [dot(label), value._labels.join(' · ') || 'Vertex'];
  panel.replaceChildren(element('h3', {}, title), element('dl', {},
    Object.entries(value._properties).flatMap(([key, property]) =>
      [element('dt', {}, key), element('dd', {}, text(property))])));
}

function legend(found, nodes, links) {
  const chip = (symbol, name, count) =>
    element('span', {}, symbol, name, element('span', {class: 'quiet'}, grouped(count)));
  const tally = (items, key) => d3.rollups(items, (group) => group.length, key);
  const whole = nodes.length >= found.vertices.size && links.length === found.edges.size;
  return element('div', {class: 'legend'},
    tally(nodes, (node) => node.label).map(([label, count]) => chip(dot(label), label ?? 'other', count)),
    tally(links, (link) => link.value._type).map(([type, count]) => chip(null, `→ ${type}`, count)),
    !whole && element('span', {class: 'quiet'}, `Only part of ${counted(found.vertices.size, 'vertex', 'vertices')}`
      + ` and ${counted(found.edges.size, 'edge')} is drawn`));
}

function drawEdges(scene, links) {
  const edges = scene.append('g').selectAll().data(links).join('g').attr('class', 'edge');
  edges.append('path').attr('class', 'grip');
  edges.append('path').attr('marker-end', 'url(#arrow)');
  // In a crowd, an edge shows its type only while it is pointed at.
  edges.append('text').attr('class', links.length > MOST_NAMED_EDGES ? 'halo shy' : 'halo')
    .attr('dy', 3).text((link) => link.value._type);
  return edges;
}

function drawVertices(scene, nodes) {
  const wordy = new Set(nodes.filter(({caption}) => caption.length > 4).map(({label}) => label));
  const fits = (node) => !wordy.has(node.label);
  const vertices = scene.append('g').selectAll().data(nodes).join('g').attr('class', 'vertex');
  vertices.append('circle').attr('r', RADIUS).attr('fill', (node) => colourOf(node.label));
  vertices.append('text').text((node) => node.caption)
    .attr('class', (node) => fits(node) ? 'inside' : 'halo')
    .attr('dy', (node) => fits(node) ? 4 : RADIUS + 14);
  return vertices;
}

export function showDrawing(view, found, schema) {
  const {nodes, links} = drawable(found, new Map(schema?.labels.map(({name, count}) => [name, count])));
  const svg = d3.create('svg').attr('role', 'img').attr('aria-label', 'The result as a graph');
  svg.append('marker').attr('id', 'arrow').attr('viewBox', '0 -4 9 8').attr('refX', 7)
    .attr('markerUnits', 'userSpaceOnUse').attr('markerWidth', 7.5).attr('markerHeight', 7.5).attr('orient', 'auto')
    .append('path').attr('d', 'M0,-3.500L9,0L0,3.500z');
  const scene = svg.append('g');
  const edges = drawEdges(scene, links);
  const vertices = drawVertices(scene, nodes);
  const inspector = element('div', {class: 'inspector card', hidden: ''});
  view.replaceChildren(element('div', {class: 'drawing'}, svg.node(), legend(found, nodes, links),
    inspector, element('button', {class: 'fit', click: fit}, 'Fit')));

  function place() {
    vertices.attr('transform', ({x, y}) => `translate(${x},${y})`);
    edges.each(function (link) {
      const {path, x, y, angle} = curveOf(link);
      d3.select(this).selectAll('path').attr('d', path);
      d3.select(this).select('text').attr('transform', `translate(${x},${y}) rotate(${angle})`);
    });
  }

  const zoom = d3.zoom().scaleExtent([0.05, 4]).on('zoom', ({transform}) => scene.attr('transform', transform));
  function fit() {
    const {x, y, width, height} = scene.node().getBBox();
    const room = Math.max(200, inspector.hidden ? view.clientWidth : inspector.offsetLeft);
    const scale = Math.min(1.4, (room - 60) / width, (view.clientHeight - 70) / height);
    svg.call(zoom.transform, d3.zoomIdentity.translate(room / 2, view.clientHeight / 2 + 14)
      .scale(scale).translate(-x - width / 2, -y - height / 2));
  }

  function choose(event, chosen) {
    event.stopPropagation();
    svg.selectAll('.vertex, .edge').classed('chosen', (item) => item === chosen);
    inspector.hidden = !chosen;
    if (chosen) inspect(inspector, chosen);
  }

  function spotlight(node) {
    const touching = new Set(links.filter(({source, target}) => source === node || target === node));
    const near = new Set([node, ...[...touching].flatMap(({source, target}) => [source, target])]);
    vertices.classed('faded', (other) => touching.size > 0 && !near.has(other));
    edges.classed('faded', (link) => touching.size > 0 && !touching.has(link))
      .classed('lit', (link) => touching.has(link));
  }

  svg.call(zoom).on('click', (event) => choose(event, null));
  edges.on('click', choose);
  vertices.on('click', choose)
    .on('pointerenter', (_, node) => spotlight(node))
    .on('pointerleave', () => spotlight(null))
    .call(d3.drag().on('drag', ({x, y}, node) => {
      Object.assign(node, {x, y});
      place();
    }));

  layOut(nodes, links, Math.min(1.7, view.clientWidth / view.clientHeight));
  place();
  fit();
}
