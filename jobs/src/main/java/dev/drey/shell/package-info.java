/** {@code drey shell}: statements and colon commands, typed at a prompt or piped in. */
package dev.drey.shell;
