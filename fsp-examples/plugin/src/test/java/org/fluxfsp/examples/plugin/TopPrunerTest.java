package org.fluxfsp.examples.plugin;

import com.google.inject.Guice;
import com.google.inject.Module;
import org.fluxfsp.presets.Pruners;
import org.fluxfsp.strategy.Pruner;
import org.fluxfsp.testkit.PrunerContract;

class TopPrunerTest extends PrunerContract {
  @Override
  protected Pruner create() {
    Module top = Pruners.named("top:keep=10");
    return Guice.createInjector(top).getInstance(Pruner.class);
  }
}
