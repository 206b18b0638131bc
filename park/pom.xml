<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.starvefree</groupId>
    <artifactId>starvefree-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>starvefree-park</artifactId>
  <name>starvefree park</name>
  <description>Locks and semaphores whose waiters are queued and woken.</description>

  <dependencies>
    <dependency>
      <groupId>io.starvefree</groupId>
      <artifactId>starvefree-core</artifactId>
    </dependency>
    <dependency>
      <!-- The jar has its own copy of what it uses, so an application does not inherit this. -->
      <groupId>org.jctools</groupId>
      <artifactId>jctools-core</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Or a second build would shade the jar that the first one shaded. -->
          <forceCreation>true</forceCreation>
          <archive>
            <manifestEntries>
              <Bundle-ManifestVersion>2</Bundle-ManifestVersion>
              <Bundle-SymbolicName>io.starvefree.park</Bundle-SymbolicName>
              <Bundle-Version>${project.version}</Bundle-Version>
              <Export-Package>io.starvefree.park;version=${project.version};uses:="io.starvefree.core"</Export-Package>
              <Import-Package>io.starvefree.core.internal;version=${project.version},io.starvefree.core;version=${project.version},jdk.jfr;resolution:=optional</Import-Package>
              <Require-Capability>${osgi.java}</Require-Capability>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <!-- Copies the classes of JCTools that park uses into its jar, under another name, so that
           an application may have any version of JCTools or none. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <minimizeJar>true</minimizeJar>
              <artifactSet>
                <includes>
                  <include>org.jctools:jctools-core</include>
                </includes>
              </artifactSet>
              <relocations>
                <relocation>
                  <pattern>org.jctools</pattern>
                  <shadedPattern>io.starvefree.park.internal.jctools</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>org.jctools:jctools-core</artifact>
                  <excludes>
                    <!-- Its pom.properties stays, and tells a scanner which version this is. -->
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/**/pom.xml</exclude>
                    <exclude>**/package-info.class</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <!-- The plugin drops every module descriptor, so this puts ours back. -->
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>module-info.class</resource>
                  <file>${project.build.outputDirectory}/module-info.class</file>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
      <!-- Builds and runs src/it/price-book against the jars, in a repository of its own. -->
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.9.1</version>
        <configuration>
          <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
          <localRepositoryPath>${project.build.directory}/it-repository</localRepositoryPath>
          <settingsFile>src/it/settings.xml</settingsFile>
          <mergeUserSettings>true</mergeUserSettings>
          <skipInstallation>${skipTests}</skipInstallation>
          <skipInvocation>${skipTests}</skipInvocation>
          <streamLogsOnFailures>true</streamLogsOnFailures>
          <failIfNoProjects>true</failIfNoProjects>
          <timeoutInSeconds>600</timeoutInSeconds>
          <goals>
            <goal>process-classes</goal>
          </goals>
          <properties>
            <aether.offline.protocols>file</aether.offline.protocols>
          </properties>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
