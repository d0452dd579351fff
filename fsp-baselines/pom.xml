<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fluxfsp</groupId>
    <artifactId>fluxfsp</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>fsp-baselines</artifactId>
  <description>Named configurations, comparison methods and studies: the one dependency a program needs</description>

  <properties>
    <argLine>${computing.argLine}</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fluxfsp</groupId>
      <artifactId>fsp-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fluxfsp</groupId>
      <artifactId>fsp-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fluxfsp</groupId>
      <artifactId>fsp-expansion</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fluxfsp</groupId>
      <artifactId>fsp-pruning</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fluxfsp</groupId>
      <artifactId>fsp-integrators</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fluxfsp</groupId>
      <artifactId>fsp-io</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
      <version>2.7</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-simple</artifactId>
      <version>0.46.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
