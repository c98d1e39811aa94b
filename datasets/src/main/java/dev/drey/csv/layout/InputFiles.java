package dev.drey.csv.layout;

import dev.drey.csv.ReadOptions;
import dev.drey.csv.ReadOptions.FileGroup;
import dev.drey.csv.text.FileStart;
import dev.drey.csv.text.TextFile;
import dev.drey.error.DreyException;
import dev.drey.error.ErrorKind;
import dev.drey.records.Origins;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;

/** Finds the input files, and numbers them in the order in which they are found. */
public final class InputFiles {
  /** Where an export notes the options of neo4j-admin that its files need. */
  public static final String ARGUMENTS_FILE = "neo4j-admin.args";

  private static final int MAX_DEPTH = 12;
  private static final Pattern DATA =
      Pattern.compile(
          "(?i)[^.]*|.*\\.(csv|tsv|psv|tab|txt|dat|edges|edgelist|el|gz|zip|header|\\d+)");
  private static final Pattern BYSTANDER =
      Pattern.compile(
          "(?i)[.].*|~\\$.*|_(SUCCESS|committed.*|started.*|temporary|_MACOSX)|(README|LICEN[CS]E|NOTICE)([-.](?!csv).*)?|(.*\\.|drey-)rejects\\.csv|"
              + ARGUMENTS_FILE);
  private static final Pattern ARRAY_DELIMITER =
      Pattern.compile("--array-delimiter=U\\+(\\p{XDigit}{4})");
  private static final Comparator<FileStatus> BY_NAME =
      Comparator.comparing(
          file ->
              Pattern.compile("\\d+")
                  .matcher(file.getPath().getName())
                  .replaceAll(
                      digits ->
                          "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group()));

  private final Path source;
  private final ReadOptions options;
  private final Findings findings;
  private final List<String> names = new ArrayList<>();

  InputFiles(Path source, ReadOptions options, Findings findings) {
    this.source = source;
    this.options = options;
    this.findings = findings;
  }

  /** A name from the command line, which is relative to the source unless it is absolute. */
  public static Path resolve(Path source, String name) {
    return name.contains("://") || name.startsWith("file:")
        ? new Path(name)
        : name.startsWith("/")
            ? new Path(source.toUri().getScheme(), source.toUri().getAuthority(), name)
            : new Path(source, name);
  }

  Origins origins() {
    return new Origins(List.copyOf(names));
  }

  /** The files at or under the source that may hold data and are not empty. */
  List<FileStart> all() {
    List<FileStart> files = new ArrayList<>();
    try {
      FileStatus root = source.getFileSystem().getFileStatus(source);
      visit(root, root.isDir() ? "" : source.getName(), 0, files);
    } catch (IOException e) {
      throw unreadable(source, e);
    }
    return files;
  }

  /** The files of a group, in the order given. */
  List<FileStart> named(FileGroup group) {
    List<FileStart> files = new ArrayList<>();
    for (String name : group.files()) {
      Path path = resolve(source, name);
      try {
        if (path.getFileSystem().exists(path)) {
          visit(path.getFileSystem().getFileStatus(path), name, 0, files);
        } else {
          visitMatches(name, files);
        }
      } catch (IOException e) {
        throw unreadable(path, e);
      }
    }
    return files;
  }

  /** The list delimiter that an export chose, unless the user names another. */
  char arrayDelimiter() {
    Path saved = new Path(source, ARGUMENTS_FILE);
    try {
      if (options.namesFiles()
          || options.arrayDelimiter() != ';'
          || !saved.getFileSystem().exists(saved)) {
        return options.arrayDelimiter();
      }
      try (InputStream in = saved.getFileSystem().open(saved)) {
        Matcher option =
            ARRAY_DELIMITER.matcher(new String(in.readNBytes(4096), StandardCharsets.UTF_8));
        return option.find() ? (char) Integer.parseInt(option.group(1), 16) : ';';
      }
    } catch (IOException e) {
      throw unreadable(saved, e);
    }
  }

  private void visitMatches(String name, List<FileStart> files) throws IOException {
    String folderName = name.substring(0, name.lastIndexOf('/') + 1);
    Path folder = folderName.isEmpty() ? source : resolve(source, folderName);
    List<FileStatus> matches;
    try {
      Pattern pattern = Pattern.compile(name.substring(folderName.length()));
      matches =
          list(folder).stream()
              .filter(file -> pattern.matcher(file.getPath().getName()).matches())
              .toList();
    } catch (PatternSyntaxException | FileNotFoundException e) {
      matches = List.of();
    }
    if (matches.isEmpty()) {
      throw ErrorKind.DATA_ERROR.error(
          "NotFound", "No file is called " + name + ", or matches it as a regular expression.");
    }
    for (FileStatus match : matches) {
      visit(match, folderName + match.getPath().getName(), 0, files);
    }
  }

  private void visit(FileStatus status, String name, int depth, List<FileStart> files)
      throws IOException {
    if (!status.isDir()) {
      FileStart start =
          new FileStart(
              TextFile.inspect(
                  names.size(), status.getPath(), name, status.getLen(), options.encoding()));
      names.add(name);
      if (!start.lines().isEmpty()) {
        files.add(start);
      } else if (!FileNames.isPart(start.file())) {
        findings.warnings.add(name + " is empty.");
      }
      return;
    } else if (depth > MAX_DEPTH) {
      throw ErrorKind.DATA_ERROR.error(
          "TooDeep", name + " lies more than " + MAX_DEPTH + " folders deep.");
    }
    List<FileStatus> children = list(status.getPath());
    boolean hasSnapshot =
        children.stream().anyMatch(child -> child.getPath().getName().equals("initial_snapshot"));
    for (FileStatus child : children) {
      String own = child.getPath().getName();
      String full = name.isEmpty() ? own : name + "/" + own;
      if (BYSTANDER.matcher(own).matches()) {
        continue;
      }
      boolean passedOver =
          child.isDir()
              ? (hasSnapshot && Set.of("inserts", "deletes").contains(own))
                  || isStore(child.getPath())
              : !DATA.matcher(own).matches();
      if (passedOver) {
        findings.notes.add(full + ": not read");
      } else {
        visit(child, full, depth + 1, files);
      }
    }
  }

  /** Also true of one that is being made, as it is when the target lies inside the source. */
  private static boolean isStore(Path folder) throws IOException {
    FileSystem files = folder.getFileSystem();
    return files.exists(new Path(folder, "manifests")) && files.exists(new Path(folder, "data"));
  }

  private static List<FileStatus> list(Path folder) throws IOException {
    FileStatus[] children = folder.getFileSystem().listStatus(folder);
    if (children == null) {
      throw new FileNotFoundException(folder.getPath());
    }
    return Arrays.stream(children).sorted(BY_NAME).toList();
  }

  private static DreyException unreadable(Path path, IOException cause) {
    return cause instanceof FileNotFoundException
        ? ErrorKind.DATA_ERROR.error(
            "NotFound", path.getPath() + " does not exist, or cannot be read.", cause)
        : ErrorKind.DATA_ERROR.error(
            "Unreadable", "Cannot read " + path + ": " + cause.getMessage(), cause);
  }
}
