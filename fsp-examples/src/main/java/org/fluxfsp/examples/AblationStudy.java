package org.fluxfsp.examples;

import com.google.inject.util.Modules;
import java.nio.file.Path;
import java.util.List;
import org.fluxfsp.Problem;
import org.fluxfsp.io.Models;
import org.fluxfsp.presets.Presets;
import org.fluxfsp.presets.Pruners;
import org.fluxfsp.presets.Steppers;
import org.fluxfsp.study.Study;
import org.fluxfsp.study.StudyResult;
import org.fluxfsp.study.StudyRun;

/** A study from Java: what flux protection is worth on the bottleneck. */
final class AblationStudy {
  private AblationStudy() {}

  /** Takes the path of bottleneck.ant. */
  public static void main(String[] arguments) {
    Problem problem = Problem.of(Models.read(Path.of(arguments[0]))).until(1e4);
    StudyResult result =
        Study.builder(problem)
            .base(Modules.override(Presets.flux()).with(Steppers.fixed(10)))
            .vary("pruner", List.of(Pruners.quantile(0.9), Pruners.flux(0.9, 1e-12)))
            .vary("until", List.of(1e3, 1e4), Problem::until)
            .add("default", Presets.auto())
            .reference(1e-10)
            .build()
            .run();
    for (StudyRun run : result.runs()) {
      System.out.println(run.name() + ": l1 error " + run.l1Error());
    }
  }
}
