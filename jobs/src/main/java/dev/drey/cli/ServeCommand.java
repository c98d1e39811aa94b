package dev.drey.cli;

import dev.drey.cluster.JobRunner;
import dev.drey.console.AnswerPrinter;
import dev.drey.console.Console;
import dev.drey.error.ErrorKind;
import dev.drey.server.Gate;
import dev.drey.server.Limits;
import dev.drey.server.Server;
import dev.drey.session.Catalog;
import dev.drey.session.Workspace;
import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Serve a catalog over HTTP, with a web page to explore it.")
final class ServeCommand implements Callable<Integer> {
  @Option(
      names = "--catalog",
      required = true,
      paramLabel = "FOLDER",
      description = "A folder of stores, each named by its folder.")
  private File catalog;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "0 takes any free port. Default: ${DEFAULT-VALUE}")
  private int port = 7474;

  @Option(names = "--bind", paramLabel = "ADDRESS", description = "Default: ${DEFAULT-VALUE}")
  private String address = "127.0.0.1";

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "A further name by which clients may call this server.")
  private List<String> hosts = new ArrayList<>();

  @Option(
      names = "--max-body",
      converter = ByteSize.class,
      defaultValue = "4m",
      paramLabel = "SIZE",
      description = "Of a request. Default: ${DEFAULT-VALUE}")
  private long maxBody;

  @Option(
      names = "--max-rows",
      paramLabel = "N",
      description = "In an answer. Default: ${DEFAULT-VALUE}")
  private int maxRows = 100_000;

  @Option(
      names = "--max-response",
      converter = ByteSize.class,
      defaultValue = "64m",
      paramLabel = "SIZE",
      description = "Of an answer. Default: ${DEFAULT-VALUE}")
  private long maxResponse;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "For a statement, waiting included. Default: ${DEFAULT-VALUE}")
  private int timeout = 120;

  @Option(
      names = "--max-running",
      paramLabel = "N",
      description = "Statements at once. Default: ${DEFAULT-VALUE}")
  private int maxRunning = 4;

  @Option(
      names = "--max-waiting",
      paramLabel = "N",
      description = "Statements in the queue. Default: ${DEFAULT-VALUE}")
  private int maxWaiting = 64;

  @Mixin private LanguageOptions language;
  @Mixin private EngineOptions engine;

  private final Console console;

  ServeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Limits limits =
        new Limits(
            within("--max-body", maxBody, 1, 1 << 30),
            within("--max-rows", maxRows, 1, Integer.MAX_VALUE),
            within("--max-response", maxResponse, 1, 1 << 30),
            Duration.ofSeconds(within("--timeout", timeout, 1, Integer.MAX_VALUE)),
            within("--max-running", maxRunning, 1, 256),
            within("--max-waiting", maxWaiting, 0, 100_000));
    within("--port", port, 0, 65_535);
    String given = Objects.requireNonNullElse(System.getenv("DREY_TOKEN"), "");
    String token = given.isEmpty() ? Gate.randomToken() : given;
    Gate gate = new Gate(token, address, hosts);
    Catalog databases = Catalog.open(catalog.toPath());
    try (JobRunner runner = engine.newSharedRunner(maxRunning)) {
      Workspace workspace = language.newWorkspace(runner, databases);
      try (Server server =
          Server.start(
              address,
              port,
              gate,
              limits,
              workspace,
              failure -> console.report(failure, engine.verbose()))) {
        workspace.warmUp();
        announce(server, databases, given.isEmpty() ? token : null);
        server.awaitInterrupt();
      }
    }
    return 0;
  }

  private void announce(Server server, Catalog databases, @Nullable String madeToken) {
    console.tell(
        "Serving %s from %s at %s"
            .formatted(
                AnswerPrinter.count(databases.names().size(), "database", "databases"),
                catalog,
                server.url()));
    console.tell(
        madeToken != null
            ? "Token: %s\nOpen %s#token=%s".formatted(madeToken, server.url(), madeToken)
            : "The token is the value of DREY_TOKEN.");
    if (!server.isOnLoopback()) {
      console.warn(
          "Other machines can connect, and traffic is not encrypted. Put a proxy with TLS in front.");
    }
  }

  private static int within(String option, long value, int least, int most) {
    if (value < least || value > most) {
      throw ErrorKind.USAGE_ERROR.error(
          "InvalidOption", "%s must be from %d to %d.".formatted(option, least, most));
    }
    return (int) value;
  }
}
