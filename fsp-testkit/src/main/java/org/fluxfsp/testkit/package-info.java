/**
 * Contract tests for strategies. Extend the class for your interface in a JUnit 5 test, and say how
 * to create your strategy.
 */
@NullMarked
package org.fluxfsp.testkit;

import org.jspecify.annotations.NullMarked;
