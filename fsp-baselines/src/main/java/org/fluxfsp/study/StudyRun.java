package org.fluxfsp.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fluxfsp.Distribution;
import org.fluxfsp.Result;
import org.fluxfsp.Solution;
import org.fluxfsp.Status;

/**
 * One row of a study's results. FluxFSP implements this interface, and later releases may add
 * methods. A run that failed has NaN or 0 for every number.
 */
public interface StudyRun {
  /** Its name, which no other run of the study has. */
  String name();

  /** Its value on each axis of the study that it has one for. */
  Map<String, String> varied();

  /** How it ended; empty if it failed with an exception. */
  Optional<Status> status();

  /** Why it failed, or else the warnings of its solution. */
  List<String> messages();

  /** The time that it reached, which is the time of its bound and its moments. */
  double time();

  /**
   * The l1 distance to the reference at the end time; NaN unless there is a reference and both
   * reached that time. It is exact to within the reference's own error bound.
   */
  double l1Error();

  /** As {@link Solution#errorBound()}. */
  double errorBound();

  /** As {@link Result#certified()}. */
  boolean certified();

  /** As {@link Result#peakStates()}. */
  int peakStates();

  /** As {@link Solution#steps()}. */
  long steps();

  /** As {@link Solution#rejectedSteps()}. */
  long rejectedSteps();

  /** The median of {@link Result#seconds()} over the timed repeats. */
  double seconds();

  /** As {@link Distribution#mean}. */
  double mean(String quantity);

  /** As {@link Distribution#sd}. */
  double sd(String quantity);
}
