<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.flowrel</groupId>
    <artifactId>flowrel-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>flowrel-preparation</artifactId>
  <description>What every preparation needs: trials of counted effort, and block sizes</description>

  <dependencies>
    <dependency>
      <groupId>org.flowrel</groupId>
      <artifactId>flowrel-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.flowrel</groupId>
      <artifactId>flowrel-cutsets</artifactId>
    </dependency>
  </dependencies>
</project>
