package org.fluxfsp.cli.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;

/**
 * Sends the log to standard error, at the level that FSP_LOG names. In code, because reading a
 * logback.xml takes longer than solving a small model.
 */
public final class LogSetup extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    String wanted = System.getenv("FSP_LOG");
    StandardError appender = new StandardError();
    appender.setContext(loggers);
    appender.start();
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.toLevel(wanted, Level.WARN));
    root.addAppender(appender);
    if (wanted == null) {
      // The reader reports what is wrong with a file; JSBML's remarks would say it again.
      loggers.getLogger("org.sbml").setLevel(Level.OFF);
    }
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  private static final class StandardError extends AppenderBase<ILoggingEvent> {
    @Override
    protected void append(ILoggingEvent event) {
      System.err.println(
          event.getLevel() + " " + event.getLoggerName() + ": " + event.getFormattedMessage());
      if (event.getThrowableProxy() != null && System.getenv("FSP_LOG") != null) {
        System.err.print(ThrowableProxyUtil.asString(event.getThrowableProxy()));
      }
    }
  }
}
