<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tontine</groupId>
    <artifactId>tontine</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>local-cluster</artifactId>
  <description>Starts three nodes and two gateways on this machine.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>cluster-node</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>gateway</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>replicated-state</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>cluster-node</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>script</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>flows</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
