<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.strider</groupId>
    <artifactId>strider</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>strider-engine</artifactId>
  <description>Graph model, values at rest, walker execution, transactions and access control</description>

  <dependencies>
    <dependency>
      <groupId>dev.strider</groupId>
      <artifactId>strider-proto</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Shares the fakes in dev.strider.engine.testing with the tests of other modules. -->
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
