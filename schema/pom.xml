<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tontine</groupId>
    <artifactId>tontine</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>schema</artifactId>
  <description>SBE schemas and their generated codecs.</description>

  <properties>
    <schemas.dir>${project.basedir}/src/main/resources/dev/tontine/schema</schemas.dir>
    <codecs.dir>${project.build.directory}/generated-sources/sbe</codecs.dir>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <dependencies>
          <dependency>
            <groupId>uk.co.real-logic</groupId>
            <artifactId>sbe-tool</artifactId>
            <version>${sbe.version}</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <id>generate-codecs</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>uk.co.real_logic.sbe.SbeTool</mainClass>
              <includeProjectDependencies>false</includeProjectDependencies>
              <includePluginDependencies>true</includePluginDependencies>
              <systemProperties>
                <systemProperty>
                  <key>sbe.output.dir</key>
                  <value>${codecs.dir}</value>
                </systemProperty>
                <systemProperty>
                  <key>sbe.decode.unknown.enum.values</key>
                  <value>true</value>
                </systemProperty>
                <systemProperty>
                  <key>sbe.validation.stop.on.error</key>
                  <value>true</value>
                </systemProperty>
                <systemProperty>
                  <key>sbe.validation.warnings.fatal</key>
                  <value>true</value>
                </systemProperty>
                <systemProperty>
                  <key>sbe.java.generate.interfaces</key>
                  <value>true</value>
                </systemProperty>
              </systemProperties>
              <arguments>
                <argument>${schemas.dir}/protocol.xml</argument>
                <argument>${schemas.dir}/snapshot.xml</argument>
                <argument>${schemas.dir}/session.xml</argument>
                <argument>${schemas.dir}/market-data.xml</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>**/FieldJavadoc.class</exclude>
            <exclude>**/SourceGenerator.class</exclude>
          </excludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>finish-codecs</id>
            <phase>process-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <!-- A program from before a field was added never sets it, and SBE would leave there whatever the buffer held. -->
                <replace dir="${codecs.dir}/dev/tontine/schema" includes="*Encoder.java" failOnNoReplacements="true"
                    token=".version(SCHEMA_VERSION);"
                    value=".version(SCHEMA_VERSION); Versions.clearAddedFields(buffer, offset);"/>
                <java sourcefile="${project.build.sourceDirectory}/dev/tontine/schema/FieldJavadoc.java" fork="true" failonerror="true">
                  <arg value="${codecs.dir}"/>
                  <arg value="${schemas.dir}/protocol.xml"/>
                  <arg value="${schemas.dir}/market-data.xml"/>
                </java>
                <!-- Ours marks the package as internal. -->
                <delete file="${codecs.dir}/dev/tontine/schema/snapshot/package-info.java"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${codecs.dir}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- A library for users: sources, Javadoc, and the check against the last release. -->
    <profile>
      <id>library</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
          </plugin>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
