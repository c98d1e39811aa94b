package dev.drey.cli;

import dev.drey.console.Console;
import dev.drey.error.DreyException;
import dev.drey.error.ErrorKind;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Reads the scripts and parameter files that are named on the command line. */
final class TextFiles {
  private TextFiles() {}

  /** The text of a file in UTF-8, or in UTF-16 with a byte-order mark. "-" is standard input. */
  static String read(String name, Console console) {
    try {
      byte[] bytes = name.equals("-") ? console.in().readAllBytes() : bytesOf(name);
      boolean wide = bytes.length >= 2 && (bytes[0] & 0xfe) == 0xfe && (bytes[0] ^ bytes[1]) == 1;
      Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.startsWith("\ufeff") ? text.substring(1) : text;
    } catch (FileNotFoundException e) {
      throw unreadable("There is no file %s.".formatted(name), e);
    } catch (CharacterCodingException e) {
      throw notUtf8(name, e);
    } catch (IOException e) {
      throw unreadable("Cannot read %s: %s".formatted(name, e.getMessage()), e);
    }
  }

  private static byte[] bytesOf(String name) throws IOException {
    var path = GraphOptions.path(name);
    try (InputStream in = path.getFileSystem().open(path)) {
      return in.readAllBytes();
    }
  }

  static DreyException notUtf8(String name, CharacterCodingException cause) {
    return unreadable(name + " is not UTF-8 text. Save it as UTF-8.", cause);
  }

  private static DreyException unreadable(String message, IOException cause) {
    return ErrorKind.USAGE_ERROR.error("UnreadableFile", message, cause);
  }
}
