package dev.drey.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class EngineOptionsTest {
  @ParameterizedTest
  @CsvSource({"0, 0", "100b, 100", "2k, 2048", "512M, 536870912", "1.5GiB, 1610612736"})
  void readsSizes(String text, long bytes) {
    assertThat(new ByteSize().convert(text)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "--parallelism=0, between 1 and",
    "--memory=100m, at least 384m",
    "--memory=much, not a size",
    "--cluster=localhost, needs HOST:PORT",
    "--cluster=localhost:99999, needs HOST:PORT",
    "--scratch=, needs a folder"
  })
  void refusesAWrongOption(String option, String advice) {
    assertThatThrownBy(() -> CommandLine.populateCommand(new EngineOptions(), option).newRunner(0))
        .hasMessageContaining(advice);
  }

  @Test
  void runsFewerTasksInLittleMemory() {
    assertThat(new MemoryBudget(100L << 20).affordableParallelism(1)).isEqualTo(1);
    assertThat(new MemoryBudget(500L << 20).affordableParallelism(1)).isEqualTo(5);
    assertThat(new MemoryBudget(500L << 20).affordableParallelism(2)).isEqualTo(2);
  }
}
