package org.fluxfsp.study.internal.yaml;

/** One option as a study file gives it, with the line that it stands on. */
record Setting(String key, String value, int line) {}
