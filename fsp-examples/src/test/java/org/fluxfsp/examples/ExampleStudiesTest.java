package org.fluxfsp.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.fluxfsp.study.Study;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExampleStudiesTest {
  static Stream<Path> files() throws IOException {
    return Files.list(Path.of("studies")).filter(Files::isRegularFile).sorted();
  }

  @ParameterizedTest
  @MethodSource("files")
  void loadsWithRunsToCompare(Path file) {
    assertThat(Study.read(file).names()).hasSizeGreaterThan(1);
  }
}
