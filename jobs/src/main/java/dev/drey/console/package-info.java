/** How answers, warnings and failures appear on standard output and standard error. */
package dev.drey.console;
