package org.fluxfsp.io.internal.report;

import java.util.List;
import org.fluxfsp.Result;

/** Makes {@code report.html}: one page of under 5 MB that needs no network. */
public final class Reports {
  private Reports() {}

  /** The page for a solution, a stationary distribution or a first passage. */
  public static String of(Result result) {
    String model = result.problem().network().name();
    String title = model.isEmpty() ? "Unnamed model" : model;
    List<Verdict> verdicts = Verdicts.of(result);
    return Page.of(
        title, Verdicts.question(result), verdicts, result.warnings(), ResultData.of(result));
  }

  /** The page for a study. */
  public static String of(StudyReport study) {
    int runs = study.runs().size();
    String question = "Study of " + study.model() + ", " + runs + (runs == 1 ? " run" : " runs");
    return Page.of(
        study.title(), question, Verdicts.of(study), study.warnings(), StudyData.of(study));
  }
}
