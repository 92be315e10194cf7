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
  <artifactId>importers</artifactId>
  <description>Turns ITCH and LOBSTER data, and trading calendars, into order scripts.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>script</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The command line's tests and the fuzzer use these tests' sample files. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
