/**
 * Everything that touches ANTLR: tokens, error messages, and the builders that turn each grammar's
 * parse tree into the syntax tree.
 */
package dev.drey.cypher.syntax;
