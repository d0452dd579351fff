package org.fluxfsp.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fluxfsp.Distribution;
import org.fluxfsp.Marginal;
import org.fluxfsp.Problem;
import org.fluxfsp.model.Reaction;
import org.fluxfsp.model.ReactionNetwork;

/** Molecules arrive at rate k and never leave, so that their number is Poisson with mean k t. */
final class Immigration {
  static final String TEXT = "=> X; k\nX = 0; k = 2\n";

  private Immigration() {}

  static ReactionNetwork network() {
    return ReactionNetwork.builder()
        .species("X", 0)
        .parameter("k", 2)
        .reaction(Reaction.named("arrive").produces("X").massAction("k"))
        .build();
  }

  static Problem problem() {
    return Problem.of(network()).until(1);
  }

  /** Writes the model and a study of it to t = 1, whose further lines start at line 3. */
  static Path study(Path folder, String lines) throws IOException {
    if (!Files.exists(folder.resolve("m.ant"))) {
      Files.writeString(folder.resolve("m.ant"), TEXT);
    }
    return Files.writeString(folder.resolve("study.yaml"), "model: m.ant\nuntil: 1\n" + lines);
  }

  /** The l1 distance from the Poisson distribution with this mean. */
  static double error(Distribution found, double mean) {
    Marginal marginal = found.marginal("X");
    double exact = Math.exp(-mean);
    double error = 0;
    for (int count = 0; count < 200; exact *= mean / ++count) {
      error += Math.abs(exact - marginal.probability(count));
    }
    return error;
  }

  /** The rows of a table whose cells hold no comma. */
  static List<Map<String, String>> rows(Path table) throws IOException {
    List<String> lines = Files.readAllLines(table);
    String[] heads = lines.get(0).split(",");
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      Map<String, String> row = new LinkedHashMap<>();
      String[] cells = line.split(",", -1);
      IntStream.range(0, heads.length).forEach(i -> row.put(heads[i], cells[i]));
      rows.add(row);
    }
    return rows;
  }
}
