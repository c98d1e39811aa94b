/**
 * The syntax tree of both languages. Names are unresolved, and each {@code at} is the number of
 * code points of the statement's text before the thing that an error should point at.
 */
package dev.drey.cypher.ast;
