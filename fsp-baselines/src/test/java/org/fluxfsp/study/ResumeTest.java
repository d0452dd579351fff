package org.fluxfsp.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fluxfsp.InputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  private static final String SWEEP =
      "samples: 2\nreference: true\nvary: {tol: [1e-3, 1e-4, 1e-5]}\n";

  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void placeResults() {
    out = folder.resolve("out");
  }

  private Witness run(String lines) throws IOException {
    Witness witness = new Witness();
    Study.read(Immigration.study(folder, lines)).run(out, witness);
    return witness;
  }

  private List<Path> files(String within, String ending) throws IOException {
    try (Stream<Path> files = Files.list(out.resolve(within))) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  @Test
  void goesOnWhereItStopped() throws IOException {
    assertThat(Study.read(Immigration.study(folder, SWEEP)).run(out, new Witness(1)).complete())
        .isFalse();
    assertThat(out.resolve("summary.json")).content().contains("\"cancelled\"");
    String first = Files.readString(out.resolve("results.csv"));
    assertThat(first).hasLineCount(2);

    assertThat(run(SWEEP).solved).containsExactly("tol=1e-4", "tol=1e-5");
    assertThat(out.resolve("results.csv")).content().startsWith(first).hasLineCount(4);
    String report = Files.readString(out.resolve("report.html"));
    assertThat(run("# a remark\n" + SWEEP).solved).isEmpty();
    assertThat(Files.readString(out.resolve("report.html")).equals(report)).isTrue();
  }

  @Test
  void eachRunIsSavedBeforeTheNextStarts() throws IOException {
    List<Integer> saved = new ArrayList<>();
    Study.read(Immigration.study(folder, SWEEP))
        .run(
            out,
            new Witness() {
              @Override
              public void finished(StudyRun run, int finished) {
                saved.add(
                    out.resolve("runs")
                        .toFile()
                        .list((parent, name) -> name.endsWith(".json"))
                        .length);
              }
            });

    assertThat(saved).containsExactly(1, 2, 3);
  }

  @Test
  void solvesOnlyWhatAChangeTouchesAndLosesNothing() throws IOException {
    run(SWEEP);
    String original = Files.readString(out.resolve("results.csv"));

    assertThat(run(SWEEP.replace("1e-4", "1e-7")).solved).containsExactly("tol=1e-7");
    assertThat(out.resolve("earlier/1/results.csv")).hasContent(original);
    assertThat(run(SWEEP + "seed: 7").solved).hasSize(3);
    assertThat(run(SWEEP + "repeats: 2").solved).hasSize(3);
    assertThat(run(SWEEP.replace("true", "{tol: 1e-9}")).solved).hasSize(3);

    Files.writeString(folder.resolve("m.ant"), Immigration.TEXT.replace("k = 2", "k = 5"));
    assertThat(run(SWEEP).notices).anyMatch(notice -> notice.contains("changed"));
    assertThat(Immigration.rows(out.resolve("results.csv")))
        .hasSize(3)
        .allMatch(row -> Math.abs(Double.parseDouble(row.get("X-mean")) - 5) < 0.1);

    Files.writeString(folder.resolve("m.ant"), Immigration.TEXT);
    assertThat(run(SWEEP).solved).isEmpty();
    assertThat(out.resolve("results.csv")).hasContent(original);
  }

  @Test
  void noticesAChangedStartingTable() throws IOException {
    Files.writeString(folder.resolve("start.csv"), "X,probability\n3,1\n");
    run("from: start.csv");
    assertThat(run("from: start.csv").solved).isEmpty();

    Files.writeString(folder.resolve("start.csv"), "X,probability\n4,1\n");
    assertThat(run("from: start.csv").solved).hasSize(1);
  }

  @Test
  void solvesDamagedAndFailedRunsAgain() throws IOException {
    run(SWEEP);
    Files.writeString(files("runs", ".json").get(0), "{\"format\": 1, \"run\": {\"name\": \"x\"}}");
    Files.writeString(files("references", ".gz").get(0), "cut");

    Witness witness = run(SWEEP);
    assertThat(witness.solved).hasSize(1);
    assertThat(witness.notices).filteredOn(notice -> notice.contains("damaged")).hasSize(2);
    assertThat(Immigration.rows(out.resolve("results.csv")))
        .noneMatch(row -> row.get("l1-error").isEmpty());

    run("vary: {set.k: [-1, 1]}");
    assertThat(run("vary: {set.k: [-1, 1]}").solved).containsExactly("k=-1");
  }

  @Test
  void leavesAFolderAloneThatIsNotItsToWrite() throws IOException {
    Path summary = Files.createDirectories(out).resolve("summary.json");
    Files.writeString(summary, "{\"format\": 1, \"kind\": \"solve\"}");
    assertThatThrownBy(() -> run(""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("fsp solve");
    Files.writeString(summary, "{\"format\": 2, \"kind\": \"compare\"}");
    assertThatThrownBy(() -> run(""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("newer");
    assertThat(files("", "")).containsExactly(summary);
  }

  @ParameterizedTest
  @ValueSource(strings = {"results.csv", "report.html", "summary.json", "runs", "references"})
  void refusesAFolderInWhichAFileOfTheUserIsInTheWay(String name) throws IOException {
    Path own = Files.writeString(Files.createDirectories(out).resolve(name), "{\"mine\": 1}");

    assertThatThrownBy(() -> run("")).isInstanceOf(InputException.class).hasMessageContaining(name);
    assertThat(files("", "")).containsExactly(own);
    assertThat(own).hasContent("{\"mine\": 1}");
  }

  @Test
  void keepsOtherFilesAndGoesOnAfterItsSummaryIsDamaged() throws IOException {
    Path notes = Files.writeString(Files.createDirectories(out).resolve("notes.txt"), "mine");
    run(SWEEP);
    Files.writeString(out.resolve("summary.json"), "{\"form");

    assertThat(run(SWEEP).solved).isEmpty();
    assertThat(out.resolve("results.csv")).content().hasLineCount(4);
    assertThat(notes).hasContent("mine");
  }

  @Test
  void twoStudiesCannotShareAFolderAtOnce() throws IOException {
    Study study = Study.read(Immigration.study(folder, ""));
    StudyListener second =
        new StudyListener() {
          @Override
          public void finished(StudyRun run, int finished) {
            study.run(out);
          }
        };

    assertThatThrownBy(() -> study.run(out, second)).hasMessageContaining("in use");
  }
}
