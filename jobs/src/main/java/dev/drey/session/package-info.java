/**
 * What the command line, the shell and the server share: a {@link dev.drey.session.Session} takes
 * the text of a statement and gives an {@link dev.drey.session.Answer}.
 */
package dev.drey.session;
