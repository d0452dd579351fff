package org.fluxfsp.study.internal.plan;

import com.google.inject.Module;
import java.util.Map;
import org.fluxfsp.Problem;

/**
 * One problem under one configuration.
 *
 * @param settings the job in words; for a study file, all that is needed to make it again
 * @param digest equal for two jobs only if they must give the same result
 */
public record Job(
    Problem problem, Module configuration, Map<String, String> settings, String digest) {}
