<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>tontine-examples</artifactId>
  <version>1</version>
  <description>A project of your own: the examples, built against the distribution.</description>

  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <repositories>
    <repository>
      <id>tontine</id>
      <url>${project.baseUri}../repository</url>
    </repository>
  </repositories>

  <dependencies>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>client-sdk</artifactId>
      <version>0.3.0</version>
    </dependency>
    <!-- Only FixTaker needs this. -->
    <dependency>
      <groupId>org.quickfixj</groupId>
      <artifactId>quickfixj-core</artifactId>
      <version>2.3.1</version>
    </dependency>
  </dependencies>
</project>
