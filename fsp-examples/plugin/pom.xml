<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fluxfsp</groupId>
    <artifactId>fluxfsp</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>fsp-example-plugin</artifactId>
  <description>A strategy written from outside, in a jar of its own</description>

  <dependencies>
    <dependency>
      <groupId>org.fluxfsp</groupId>
      <artifactId>fsp-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.fluxfsp</groupId>
      <artifactId>fsp-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <!-- Keeps the plug-in off the class path, so that the test can reach it only as a jar. -->
          <classesDirectory>${project.build.testOutputDirectory}</classesDirectory>
          <systemPropertyVariables>
            <plugin.jar>${project.build.directory}/${project.build.finalName}.jar</plugin.jar>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
