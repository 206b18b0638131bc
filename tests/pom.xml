<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.starvefree</groupId>
    <artifactId>starvefree-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>starvefree-tests</artifactId>
  <name>starvefree tests</name>
  <description>The contract suite, scenarios, model checks and stress tests.</description>

  <properties>
    <model.classes>${project.build.directory}/model-classes</model.classes>
    <!-- Not a library. -->
    <japicmp.skip>true</japicmp.skip>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.starvefree</groupId>
      <artifactId>starvefree-spin</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.starvefree</groupId>
      <artifactId>starvefree-park</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.starvefree</groupId>
      <artifactId>starvefree-lab</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Until it is packaged, park runs on JCTools' own jar. -->
      <groupId>org.jctools</groupId>
      <artifactId>jctools-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jol</groupId>
      <artifactId>jol-core</artifactId>
      <version>0.17</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- For the manual's recipe of a lock for each key. -->
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <version>33.5.0-jre</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.9.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck</artifactId>
      <version>3.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.esotericsoftware</groupId>
      <artifactId>kryo</artifactId>
      <version>5.6.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.thoughtworks.xstream</groupId>
      <artifactId>xstream</artifactId>
      <version>1.4.21</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.projectreactor.tools</groupId>
      <artifactId>blockhound</artifactId>
      <version>1.0.13.RELEASE</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.framework</artifactId>
      <version>7.0.5</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Felix's classes carry these annotations, and the linter warns if it cannot find them. -->
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.annotation.versioning</artifactId>
      <version>1.1.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- After Lincheck, so that Lincheck's version of Kotlin is the one that both get. -->
      <groupId>com.guardsquare</groupId>
      <artifactId>proguard-base</artifactId>
      <version>7.8.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jcstress</groupId>
              <artifactId>jcstress-core</artifactId>
              <version>${jcstress.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/src/white-box/java</root>
                <root>${project.basedir}/src/shared/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
          <!-- The model checks replace the libraries' Platform classes, so they are compiled apart
               and run in a JVM of their own. -->
          <execution>
            <id>model-checks</id>
            <goals>
              <goal>testCompile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/model-checks/java</root>
                <root>${project.basedir}/src/model-stubs/java</root>
                <root>${project.basedir}/src/shared/java</root>
              </compileSourceRoots>
              <outputDirectory>${model.classes}</outputDirectory>
              <generatedTestSourcesDirectory>${project.build.directory}/generated-model-sources</generatedTestSourcesDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- A class named with -Dtest is in only one of the two executions. -->
          <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
        </configuration>
        <executions>
          <execution>
            <id>model-checks</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <testClassesDirectory>${model.classes}</testClassesDirectory>
              <forkCount>2</forkCount>
              <!-- Lincheck attaches an agent, which extends the boot class path. -->
              <argLine>-XX:+IgnoreUnrecognizedVMOptions -XX:+EnableDynamicAgentLoading -Xshare:off -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Dlincheck.logLevel=ERROR</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The tests named *IT need the jars, and old versions of what an application may have. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <skip>${skipTests}</skip>
              <outputDirectory>${project.build.directory}/old-versions</outputDirectory>
              <artifactItems>
                <artifactItem>
                  <groupId>org.jctools</groupId>
                  <artifactId>jctools-core</artifactId>
                  <version>3.3.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.jctools</groupId>
                  <artifactId>jctools-core</artifactId>
                  <version>4.0.1</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.agrona</groupId>
                  <artifactId>agrona</artifactId>
                  <version>1.23.1</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.agrona</groupId>
                  <artifactId>agrona</artifactId>
                  <version>2.1.0</version>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>model-checks</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <!-- Byte Buddy's classes carry annotations that it does not ship. -->
                    <arg>-Xlint:-classfile</arg>
                    <arg>-Xplugin:ErrorProne ${errorprone.options} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
