package org.fluxfsp.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study file and its folder as the first release wrote them. Never write these files anew. */
class FormatOneTest {
  private static final Path FIXTURE = Path.of("src/test/resources/format-1");

  @TempDir Path folder;
  private Path study;
  private Path saved;

  @BeforeEach
  void copyTheFixture() throws IOException {
    Path copy = folder.resolve("copy");
    try (Stream<Path> tree = Files.walk(FIXTURE)) {
      for (Path file : tree.toList()) {
        Files.copy(file, copy.resolve(FIXTURE.relativize(file)));
      }
    }
    study = copy.resolve("study.yaml");
    saved = copy.resolve("saved");
  }

  @Test
  void everyRunIsTakenOverAndGivesTheSameTables() throws IOException {
    Files.delete(saved.resolve("results.csv"));
    Files.delete(saved.resolve("samples.csv"));
    Witness witness = new Witness();

    StudyResult result = Study.read(study).run(saved, witness);

    assertThat(witness.solved).isEmpty();
    assertThat(witness.notices).singleElement().asString().startsWith("Resuming: 4 of 4");
    assertThat(result.run("k=3").mean("X")).isCloseTo(3, within(1e-3));
    for (String table : new String[] {"results.csv", "samples.csv"}) {
      assertThat(saved.resolve(table)).hasSameTextualContentAs(FIXTURE.resolve("saved/" + table));
    }
    assertThat(saved.resolve("report.html")).content().contains("Format 1");
  }

  @Test
  void aNewRunIsMeasuredAgainstTheSavedReference() throws IOException {
    Files.writeString(study, "  - {name: new, set.k: 3, tol: 1e-7}\n", StandardOpenOption.APPEND);
    Witness witness = new Witness();

    StudyRun run = Study.read(study).run(saved, witness).run("new");

    assertThat(witness.solved).containsExactly("new");
    assertThat(witness.notices).noneMatch(notice -> notice.contains("damaged"));
    assertThat(saved.resolve("references").toFile().list())
        .containsExactlyInAnyOrder(FIXTURE.resolve("saved/references").toFile().list());
    assertThat(run.l1Error()).isLessThan(1e-7 + 1e-9);
  }
}
