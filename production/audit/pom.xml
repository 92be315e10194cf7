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
  <artifactId>audit</artifactId>
  <description>Checks an event stream against the rules, sharing no code with the engine.</description>

  <!-- The reference venue runs long enough for the optimising compiler to pay. -->
  <properties>
    <test.jvm>-XX:+UseSerialGC</test.jvm>
    <test.forks>1</test.forks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>schema</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>script</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>flows</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
