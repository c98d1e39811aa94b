package dev.drey.console;

import dev.drey.error.DreyException;
import dev.drey.output.Format;
import dev.drey.output.OutputFailures;
import dev.drey.output.TerminalText;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The standard streams of a command, in UTF-8. Unlike {@code System.out}, {@code out} reports a
 * closed pipe or a full disk.
 *
 * @param terminal whether {@code out} is a terminal
 * @param interactive whether {@code in} is one too
 */
public record Console(
    InputStream in, Writer out, PrintWriter err, boolean terminal, boolean interactive) {
  private static final int DEFAULT_WIDTH = 120;
  private static final Pattern RUN_OF_TEXT = Pattern.compile("[^\\n\\t]+");

  /** The streams of this process. */
  public static Console system() {
    boolean interactive = System.console() != null;
    return new Console(
        // A read from a channel can be interrupted.
        Channels.newInputStream(new FileInputStream(FileDescriptor.in).getChannel()),
        new BufferedWriter(
            new OutputStreamWriter(
                new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8),
            1 << 16),
        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
        interactive || outputIsTerminal(),
        interactive);
  }

  /** Java only tells whether both input and output are terminals. Linux tells for each. */
  private static boolean outputIsTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/1"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  /** The format of results unless the user names one. */
  public Format defaultFormat() {
    return terminal ? Format.TABLE : Format.CSV;
  }

  /** How many columns a table may take. Away from a terminal there is no limit. */
  public int width() {
    if (!terminal) {
      return Integer.MAX_VALUE;
    }
    try {
      Process stty =
          new ProcessBuilder("stty", "size").redirectInput(Path.of("/dev/tty").toFile()).start();
      String size =
          new String(stty.getInputStream().readAllBytes(), StandardCharsets.US_ASCII).strip();
      int columns = Integer.parseInt(size.substring(size.indexOf(' ') + 1));
      return columns > 0 ? columns : DEFAULT_WIDTH;
    } catch (IOException | NumberFormatException e) {
      return DEFAULT_WIDTH;
    }
  }

  /** Tells the user something on standard error. */
  public void tell(String message) {
    err.println(printable(message));
    err.flush();
  }

  public void warn(String message) {
    tell("Warning: " + message);
  }

  /** Reports a failure, with its stack trace only if that was asked for. */
  public void report(DreyException failure, boolean verbose) {
    tell(failure.code() + ": " + failure.getMessage());
    if (verbose) {
      failure.printStackTrace(err);
      err.flush();
    }
  }

  /** Writes lines that are not a result to standard output. */
  public void show(String text) {
    try {
      out.append(printable(text)).flush();
    } catch (IOException e) {
      throw OutputFailures.explain("to standard output", e);
    }
  }

  /** Keeps line ends and tabs, but no character through which data could command a terminal. */
  static String printable(String text) {
    return RUN_OF_TEXT
        .matcher(text.replace("\r\n", "\n"))
        .replaceAll(run -> Matcher.quoteReplacement(TerminalText.escape(run.group())));
  }
}
