package org.fluxfsp.study.internal.run;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The store of a study that writes no file. */
public final class MemoryStore implements Store {
  private final Map<String, byte[]> references = new ConcurrentHashMap<>();

  @Override
  public Optional<Outcome> load(Task task) {
    return Optional.empty();
  }

  @Override
  public void save(Task task, Outcome outcome) {
    references.put(task.key(), outcome.distributions());
  }

  @Override
  public byte[] distributions(Task reference) {
    return Objects.requireNonNull(references.get(reference.key()));
  }

  @Override
  public void publish(Results results) {}
}
