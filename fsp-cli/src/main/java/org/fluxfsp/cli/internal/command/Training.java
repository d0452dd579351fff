package org.fluxfsp.cli.internal.command;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.fluxfsp.cli.internal.terminal.ExitCode;
import org.fluxfsp.cli.internal.terminal.Interrupt;
import org.fluxfsp.cli.internal.terminal.Terminal;

/**
 * A few small runs that load the classes most runs need. The launcher has the JVM archive those
 * classes, which later starts then map instead of reading the jars. From Java 25 on the archive
 * keeps the methods' profiles too, so one run is long enough to make the solver's loops hot.
 */
public final class Training {
  /** The launcher's private command; it takes a scratch folder. */
  public static final String NAME = "--train";

  private static final int PROFILES_FROM_JAVA = 25;

  private Training() {}

  /** Returns the worst exit code of the runs. */
  static int run(Path scratch) throws IOException {
    String antimony = copy("training.ant", scratch);
    String sbml = copy("training.xml", scratch);
    String larger = copy("training-large.ant", scratch);
    String signal = copy("training-signal.ant", scratch);
    Path cells = Files.writeString(scratch.resolve("cells.csv"), "time,M\n0,1\n1,2\n1,4\n");
    String out = scratch.resolve("out").toString();
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    int worst = ExitCode.DONE;
    for (String[] arguments :
        List.of(
            new String[] {
              "solve", antimony, "--until", "2", "--tol", "1e-4", "--set", "k=4", "--out", out
            },
            new String[] {
              "solve",
              larger,
              "--until",
              Runtime.version().feature() >= PROFILES_FROM_JAVA ? "4" : "0.2",
              "--samples",
              "2"
            },
            new String[] {"solve", sbml, "--until", "1", "--samples", "2"},
            new String[] {
              "solve", antimony, "--until", "1", "--preset", "flux", "--integrator", "krylov"
            },
            new String[] {
              "solve", antimony, "--until", "9", "--samples", "2", "--integrator", "implicit"
            },
            new String[] {"solve", signal, "--until", "1", "--samples", "2"},
            new String[] {
              "fit", signal, cells.toString(), "--free", "k", "--initial", "stationary"
            },
            new String[] {"stationary", antimony, "--tol", "1e-3", "--out", out},
            new String[] {
              "passage",
              antimony,
              "--target",
              "M >= 3",
              "--until",
              "1",
              "--mean",
              "--tol",
              "1e-2",
              "--out",
              out
            })) {
      Fsp command = new Fsp(new Terminal(nowhere, nowhere, 0), Interrupt.byRequest());
      worst = Math.max(worst, command.run(arguments));
    }
    return worst;
  }

  private static String copy(String resource, Path folder) throws IOException {
    try (InputStream content =
        Objects.requireNonNull(Training.class.getResourceAsStream(resource))) {
      Path file = folder.resolve(resource);
      Files.copy(content, file);
      return file.toString();
    }
  }
}
