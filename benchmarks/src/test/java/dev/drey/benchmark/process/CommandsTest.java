package dev.drey.benchmark.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CommandsTest {
  @Test
  void dreyGetsTheOptionsOfItsLauncher() throws IOException {
    assertThat(new Commands(Path.of(".."), 2).dreyJvm("Main", List.of()).command())
        .contains("--add-opens=java.base/java.lang=ALL-UNNAMED", "-XX:ActiveProcessorCount=2")
        .anyMatch(option -> option.startsWith("-XX:MaxRAMPercentage"));
  }
}
