package org.fluxfsp.presets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fluxfsp.Distribution;
import org.fluxfsp.Problem;
import org.fluxfsp.Solution;
import org.fluxfsp.core.internal.kernel.Kernels;
import org.fluxfsp.io.Models;
import org.fluxfsp.solver.Solver;
import org.junit.jupiter.api.Test;

/** Neither the kernel nor the number of threads shows in any bit of an answer. */
class SameAnswerTest {
  private static final String MODEL =
      "=> X; 30\nX => Y; X\nY => Z; Y\nZ => ; Z\nY => X; 0.2*Y\nX = 30; Y = 30; Z = 30";

  @Test
  void aJvmWithoutTheIncubatorModuleAgreesWithOneThatHasIt() throws Exception {
    List<String> scalar = inNewJvm("1");
    List<String> vector = inNewJvm("2", "--add-modules=jdk.incubator.vector");
    assertThat(scalar.get(0)).isEqualTo("ScalarKernel");
    assertThat(vector.get(0)).isEqualTo("VectorKernel");
    assertThat(Integer.parseInt(vector.get(1)))
        .as("enough states for threads")
        .isGreaterThan(40_000);
    assertThat(vector.subList(1, 4)).isEqualTo(scalar.subList(1, 4));
  }

  private static List<String> inNewJvm(String threads, String... options)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(
        List.of("-Dfluxfsp.kernel=vector", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Child.class.getName(), threads));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).isZero();
    return output.lines().toList();
  }

  static final class Child {
    public static void main(String[] arguments) {
      Problem problem =
          Problem.of(Models.parse(MODEL))
              .until(0.6)
              .samples(1)
              .threads(Integer.parseInt(arguments[0]));
      Solution solution = Solver.of(Presets.auto()).solve(problem);
      Distribution last = solution.last();
      long digest = 0;
      for (int state = 0; state < last.size(); state++) {
        digest = 31 * digest + Double.doubleToLongBits(last.probability(state));
      }
      System.out.println(Kernels.current().getClass().getSimpleName());
      System.out.println(solution.peakStates());
      System.out.println(solution.errorBound());
      System.out.println(digest);
    }
  }
}
