package org.fluxfsp.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A Java block after {@code <!-- source: FILE -->} must be an excerpt of that file. */
class DocumentedSnippetsTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern SNIPPET =
      Pattern.compile("<!-- source: (\\S+) -->\\s*```java\\R(.*?)```", Pattern.DOTALL);

  @Test
  void snippetsEqualTheCompiledSources() throws IOException {
    List<Path> pages;
    try (Stream<Path> files = Stream.concat(Files.list(ROOT), Files.list(ROOT.resolve("docs")))) {
      pages = files.filter(file -> file.toString().endsWith(".md")).toList();
    }
    int checked = 0;
    for (Path page : pages) {
      for (MatchResult snippet : SNIPPET.matcher(Files.readString(page)).results().toList()) {
        assertThat(lines(Files.readString(ROOT.resolve(snippet.group(1)))))
            .as("%s, as quoted in %s", snippet.group(1), page)
            .containsSequence(lines(snippet.group(2)));
        checked++;
      }
    }
    assertThat(checked).isPositive();
  }

  private static List<String> lines(String code) {
    return code.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
  }
}
