// Talks to the server, asking for the token when it is missing or refused.

import {byId} from './dom.js';

/** What the server, or the way to it, refused: a code, a message and perhaps a position. */
export class Failure extends Error {
  constructor({code, message, position}) {
    super(message);
    this.code = code;
    this.position = position;
  }
}

/** Takes the token from the link that the server prints, and keeps it out of the history. */
function adoptToken() {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (token) {
    sessionStorage.setItem('token', token);
    history.replaceState(null, '', location.pathname);
  }
  return token;
}
adoptToken();
addEventListener('hashchange', () => adoptToken() && location.reload());

function askForToken(refused) {
  const dialog = byId('sign-in');
  byId('token-refused').hidden = !refused;
  byId('token').value = '';
  if (!dialog.open) dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener('close', () => {
    sessionStorage.setItem('token', byId('token').value.trim().replace(/[^!-~]/g, ''));
    resolve();
  }, {once: true}));
}

async function call(database, path, request = {}) {
  while (!sessionStorage.getItem('token')) await askForToken(false);
  const response = await fetch(`db/${encodeURIComponent(database ?? 'system')}/${path}`, {
    ...request,
    headers: {
      'Authorization': `Bearer ${sessionStorage.getItem('token')}`,
      'Content-Type': 'application/json',
      // Typed JSON tells a vertex from a map, and keeps 64-bit integers exact.
      'Accept': 'application/vnd.neo4j.query',
    },
  }).catch((cause) => {
    throw new Failure(cause.name === 'AbortError'
      ? {code: 'Cancelled', message: 'The statement was cancelled.'}
      : {code: 'No connection', message: 'The server does not answer. Is drey serve running?'});
  });
  if (response.status === 401) {
    await askForToken(true);
    return call(database, path, request);
  }
  const body = await response.json();
  if (body.errors) throw new Failure(body.errors[0]);
  return body;
}

/** Runs a statement. The parameters are JSON text, sent as typed so that no number is rounded. */
export async function query(database, statement, parameters = '{}', signal = undefined) {
  try {
    JSON.parse(parameters);
  } catch (cause) {
    throw new Failure({code: 'Parameters', message: `They must be a JSON object. ${cause.message}`});
  }
  const body =
    `{"statement":${JSON.stringify(statement)},"includeCounters":true,"parameters":${parameters}}`;
  return call(database, 'query/v2', {method: 'POST', body, signal});
}

export const schemaOf = (database) => call(database, 'schema');

export async function databaseNames() {
  const {data} = await query(null, 'SHOW DATABASES');
  return data.values.map(([name]) => name._value);
}
