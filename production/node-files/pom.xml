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
  <artifactId>node-files</artifactId>
  <description>A node's files, for any process to read: its config, its status, its log and its snapshots.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>replicated-state</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>server</artifactId>
    </dependency>
  </dependencies>
</project>
