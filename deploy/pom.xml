<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tontine</groupId>
    <artifactId>tontine</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>deploy</artifactId>
  <description>The distribution and its image, and failover tests on containers.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>cli</artifactId>
    </dependency>
    <!-- Only to be built last: the venues that these tests start need the cores to themselves. -->
    <dependency>
      <groupId>dev.tontine</groupId>
      <artifactId>architecture</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers</artifactId>
      <version>2.0.5</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>1.7.36</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- This module has no classes of its own, so the archive takes the place of its jar. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
      <!-- The libraries as a Maven repository, so that a project can be built with no checkout. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="group" value="${project.build.directory}/repository/dev/tontine"/>
                <delete dir="${group}"/>
                <copy file="../pom.xml" tofile="${group}/tontine/${project.version}/tontine-${project.version}.pom"/>
                <copy todir="${group}">
                  <fileset dir=".." includes="client-sdk/pom.xml schema/pom.xml"/>
                  <fileset dir="../production" includes="engine/pom.xml transport/pom.xml"/>
                  <regexpmapper handledirsep="true" from="^(.*)/pom.xml$$" to="\1/${project.version}/\1-${project.version}.pom"/>
                </copy>
                <copy todir="${group}">
                  <fileset dir=".." includes="client-sdk/target/*.jar schema/target/*.jar"/>
                  <fileset dir="../production" includes="engine/target/*.jar transport/target/*.jar"/>
                  <regexpmapper handledirsep="true" from="^(.*)/target/(.*-${project.version}.*)$$" to="\1/${project.version}/\2"/>
                </copy>
                <checksum algorithm="SHA-1" fileext=".sha1">
                  <fileset dir="${group}"/>
                </checksum>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>tontine-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
              <overrideUid>0</overrideUid>
              <overrideGid>0</overrideGid>
              <overrideUserName>root</overrideUserName>
              <overrideGroupName>root</overrideGroupName>
              <descriptors>
                <descriptor>src/assembly/distribution.xml</descriptor>
              </descriptors>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <classesDirectory>${project.build.outputDirectory}</classesDirectory>
          <systemPropertyVariables>
            <tontine.version>${project.version}</tontine.version>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
